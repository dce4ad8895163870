import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface File {
  readonly content: string | Uint8Array;
  readonly mode?: number;
}

/** By path. */
export type Files = ReadonlyMap<string, File>;

export function writeFiles(folder: string, files: Files): void {
  for (const each of new Set([...files.keys()].map(dirname))) mkdirSync(join(folder, each), { recursive: true });
  for (const [path, { content, mode = 0o644 }] of files) writeFileSync(join(folder, path), content, { mode });
}

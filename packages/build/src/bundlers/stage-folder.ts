// A stage as the folder that a bundler is given.
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { type File, writeFiles } from "../files.js";
import type { Root } from "../transform/linker.js";
import type { Stage } from "../transform/stage.js";

/** Writes a stage to a new folder, with each module's source map in a comment. */
export function writeStage({ files }: Stage, scratch: string): string {
  const written = new Map<string, File>();
  for (const [path, { code, map }] of files) {
    const comment = map
      ? `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`
      : "";
    written.set(path, { content: code + comment });
  }
  const folder = mkdtempSync(join(scratch, "stage-"));
  writeFiles(folder, written);
  return folder;
}

/** Code, for a file at the top of the folder, of an object that has a function to load each root, by its name. */
export function rootTable(roots: readonly Root[]): string {
  const loaders = roots.map(
    ({ name, awaits }) => `"${name}": () => ${awaits ? "import" : "require"}("./roots/${name}.mjs")`,
  );
  return `{ ${loaders.join()} }`;
}

/** Names the real files in a bundler's message. */
export function withSourceNames(message: string, { files }: Stage): string {
  const stagedPaths = /(?:\.\.\/)?((?:code|pure)\/[\w-]+\.[cm]?js)/g;
  return message.replace(stagedPaths, (text, path: string) => files.get(path)?.source ?? text);
}

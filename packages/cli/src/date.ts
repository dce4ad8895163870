import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { Io } from "@tagline/core";
import { type Graph, libraryFolder } from "@tagline/graph";

/** When a program last changed, in seconds: `SOURCE_DATE_EPOCH`, else its last commit, else its newest source file. */
export function sourceDate({ entry, modules }: Graph, env: Io["env"]): string {
  const git = ["log", "-1", "--no-show-signature", "--format=%ct"];
  const commit = (): string | undefined =>
    spawnSync("git", git, { cwd: dirname(entry), env, encoding: "utf8" }).stdout?.trim();
  const times = [...modules.keys()]
    .filter((file) => file === entry || !libraryFolder(file))
    .map((file) => statSync(file).mtimeMs);
  return env["SOURCE_DATE_EPOCH"] || commit() || String(Math.floor(Math.max(...times) / 1000));
}

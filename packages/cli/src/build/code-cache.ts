// V8 caches only the functions that have been called, so a cache is made after an ordinary run.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as core from "@tagline/core";
import type * as runtime from "@tagline/runtime";
import { DIST } from "../installation.js";
import { inTemporaryFolder } from "../temporary.js";

export type Api = typeof core & typeof runtime;

/** The flags of a Node that makes a cache. The fixed seed makes it reproducible. */
export const CACHE_FLAGS = ["--random-seed=1"];

/** The line of an ordinary run. */
export const ORDINARY = ["leaf", "-n", "x", "--count", "2", "--port=3", "--verbose", "word"];

/** Runs a small program on this process. */
export async function warmUp(
  { Command, Define, Option, Positional, run, Subcommand }: Api,
  argv: string[],
): Promise<void> {
  @Define({ description: "Leaf" })
  class Leaf extends Command {
    @Option({ short: "n", env: "ROOT_NAME", description: "A name" }) someName = "";
    @Option({ max: 9 }) count = 1;
    @Option({ type: "uint16" }) port = 1;
    @Option({ choices: ["a", "b"] }) kind = "a";
    @Option({ type: ["string"] }) label!: string[];
    @Positional({ type: "string", required: true }) word!: string;
    override execute(): void {
      this.ctx.stdout.write(`${this.ctx.parent(Root).verbose}\n`);
    }
  }
  class Root extends Command {
    @Option() verbose = false;
    @Subcommand(Leaf) other?: Leaf;
    @Subcommand(() => Promise.resolve(Leaf), { description: "Leaf" }) leaf?: Leaf;
  }
  process.argv = ["node", "root", ...argv];
  await run(Root, { name: "root", version: "1" });
}

/** The always-loaded code of the installed package, as the script that its code cache is made for. */
export function coreScript(): string {
  return `(function(module,require){${readFileSync(join(DIST, "core.code.cjs"), "latin1")}})`;
}

/** The work of the process that {@link makeCodeCache} starts. */
export async function saveCodeCache(path: string): Promise<void> {
  const script = new Script(coreScript(), { filename: "tagline" });
  const module = {} as { exports: Api };
  (script.runInThisContext() as (module: object) => void)(module);
  await warmUp(module.exports, ORDINARY);
  writeFileSync(path, script.createCachedData());
}

/** V8's compiled form of {@link coreScript}, for the running Node. */
export function makeCodeCache(): Promise<Buffer> {
  return inTemporaryFolder((folder) => {
    const path = join(folder, "cache");
    const call = "require(process.argv[1]).saveCodeCache(process.argv[2])";
    execFileSync(process.execPath, [...CACHE_FLAGS, "--eval", call, __filename, path], {
      env: { ...process.env, NODE_OPTIONS: "" },
    });
    return readFileSync(path);
  });
}

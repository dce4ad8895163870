import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as core from "@tagline/core";
import type * as runtime from "@tagline/runtime";
import { DIST } from "../installation.js";
import { inTemporaryFolder } from "../temporary.js";

type Api = typeof core & typeof runtime;

/** The always-loaded code as the script that a code cache is made for. */
export function coreScript(): string {
  return `(function(module,require){${readFileSync(join(DIST, "core.code.cjs"), "latin1")}})`;
}

/** An ordinary run. V8 caches only the functions that have been called, and a smaller cache loads sooner. */
async function warmUp({ Command, Define, Option, Positional, run, Subcommand }: Api): Promise<void> {
  @Define({ description: "Leaf" })
  class Leaf extends Command {
    @Option({ short: "n" }) someName = "";
    @Option() count = 1;
    @Option({ type: "uint16" }) port = 1;
    @Option() verbose = false;
    @Positional({ type: ["string"] }) words!: string[];
    override execute(): void {
      console.log(this.someName, this.count);
    }
  }
  class Root extends Command {
    @Subcommand(Leaf) leaf?: Leaf;
  }
  process.execArgv = [];
  process.argv = ["node", "root", "leaf", "-n", "x", "--count", "2", "--port=3", "--verbose", "word"];
  await run(Root, { name: "root", version: "1" });
}

/** The work of the process that {@link makeCodeCache} starts. */
export async function saveCodeCache(path: string): Promise<void> {
  const script = new Script(coreScript(), { filename: "tagline" });
  const module = {} as { exports: Api };
  (script.runInThisContext() as (module: object) => void)(module);
  await warmUp(module.exports);
  writeFileSync(path, script.createCachedData());
}

/** V8's compiled form of the always-loaded code, for the running Node. The fixed seed makes it reproducible. */
export function makeCodeCache(): Buffer {
  return inTemporaryFolder((folder) => {
    const path = join(folder, "cache");
    const call = "require(process.argv[1]).saveCodeCache(process.argv[2])";
    execFileSync(process.execPath, ["--random-seed=1", "--eval", call, __filename, path], {
      env: { ...process.env, NODE_OPTIONS: "" },
    });
    return readFileSync(path);
  });
}

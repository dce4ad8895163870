// V8 caches only the functions that have been called, so a cache is made after an ordinary run.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type * as core from "@tagline/core";
import type * as plugins from "@tagline/plugins";
import type * as runtime from "@tagline/runtime";
import { DIST } from "../installation.js";
import { inTemporaryFolder } from "../temporary.js";

export type Api = typeof core & typeof runtime;

/** The flags of a Node that makes a cache. The fixed seed makes it reproducible. */
export const CACHE_FLAGS = ["--random-seed=1"];

/**
 * Call before a warm-up. V8 marks in the cache each function that ran often enough to be compiled to machine code, and
 * every later start would compile those at their first call.
 */
export function stayInterpreted(): void {
  setFlagsFromString("--no-sparkplug");
}

/** A script's cache. V8 takes one only under the flags that it was made with, so those are the usual ones meanwhile. */
export function cacheOf(script: Script): Buffer {
  setFlagsFromString("--sparkplug");
  const cache = script.createCachedData();
  stayInterpreted();
  return cache;
}

/** The line of an ordinary run. */
const ORDINARY = ["leaf", "-n", "x", "--count", "2", "--port=3", "--verbose", "word"];

/** Runs a small program on this process. */
export async function warmUp(
  { Command, Define, Option, Positional, run, Subcommand }: Api,
  argv: string[],
  settings?: core.Settings,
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
  await run(Root, { name: "root", version: "1", ...settings });
}

/** The ordinary runs of a program: plain, and with a config file and the shipped plugins where it has those. */
export async function warmUpAll(api: Api, config: boolean, shipped: typeof plugins | undefined): Promise<void> {
  await warmUp(api, ORDINARY);
  const list = shipped && [
    shipped.externalCommands(),
    shipped.userAliases(),
    shipped.argFiles(),
    shipped.packagePlugins([]),
  ];
  if (config || list) await warmUp(api, ORDINARY, { config, plugins: list });
}

/** The bundles of the installed package that come with a code cache, and the files that hold their code. */
export const CACHED_BUNDLES = { "./core.cjs": "core.code.cjs", "./plugins.cjs": "plugins.cjs" };

/** Those bundles as the script that the cache is made for. It gives a function for each. */
export function coreScript(): string {
  const functions = Object.entries(CACHED_BUNDLES).map(
    ([name, file]) => `"${name}":function(module,require){${readFileSync(join(DIST, file), "latin1")}}`,
  );
  return `({${functions.join()}})`;
}

/** The work of the process that {@link makeCodeCache} starts. */
export async function saveCodeCache(path: string): Promise<void> {
  stayInterpreted();
  const script = new Script(coreScript(), { filename: "tagline" });
  const bundles = script.runInThisContext() as Record<string, (module: object, require: unknown) => void>;
  const loaded: Record<string, { exports?: unknown }> = {};
  const load = (name: string): unknown => {
    if (!bundles[name]) return createRequire(__filename)(name);
    if (!loaded[name]) bundles[name]((loaded[name] = {}), load);
    return loaded[name].exports;
  };
  await warmUpAll(load("./core.cjs") as Api, true, load("./plugins.cjs") as typeof plugins);
  writeFileSync(path, cacheOf(script));
}

/** V8's compiled form of {@link coreScript}, for the running Node. */
export function makeCodeCache(): Promise<Buffer> {
  return inTemporaryFolder((folder) => {
    const path = join(folder, "cache");
    const call = "require(process.argv[1]).saveCodeCache(process.argv[2])";
    execFileSync(process.execPath, [...CACHE_FLAGS, "--eval", call, __filename, path], {
      env: { ...process.env, NODE_OPTIONS: "", HOME: folder, XDG_CONFIG_HOME: folder },
    });
    return readFileSync(path);
  });
}

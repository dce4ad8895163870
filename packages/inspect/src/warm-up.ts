// V8 caches only the functions that have been called, so a program's code caches are made after an ordinary run.
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { CommandClass, CommandNode, Settings } from "@tagline/core";
import type { Loader } from "@tagline/loader";
import type * as tagline from "tagline";
import type * as plugins from "tagline/plugins";

/**
 * Call before the program loads. V8 marks in a cache each function that ran often enough to be compiled to machine
 * code, and every later start would compile those at their first call.
 */
export function stayInterpreted(): void {
  setFlagsFromString("--no-sparkplug");
}

const ORDINARY_ARGUMENTS = ["leaf", "-n", "x", "--count", "2", "--port=3", "--verbose", "word"];

/** Runs a small program on this process. */
async function runSample(api: typeof tagline, argv: string[], settings?: Settings): Promise<void> {
  const { Command, Define, Option, Positional, run, Subcommand } = api;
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
export async function warmUp(api: typeof tagline, shipped: typeof plugins | undefined, config: boolean): Promise<void> {
  await runSample(api, ORDINARY_ARGUMENTS);
  const list = shipped && [
    shipped.externalCommands(),
    shipped.userAliases(),
    shipped.argFiles(),
    shipped.packagePlugins([]),
  ];
  if (config || list) await runSample(api, ORDINARY_ARGUMENTS, { config, plugins: list });
}

/** A script's cache. V8 takes one only under the flags that it was made with, so those are the usual ones meanwhile. */
export function createCache(script: Script): Buffer {
  setFlagsFromString("--sparkplug");
  const cache = script.createCachedData();
  stayInterpreted();
  return cache;
}

/**
 * A chunk of up to this many characters is compiled whole. Such a chunk mostly holds one command, whose code the build
 * must not call, but most of which will run once it is chosen.
 */
const SMALL_CHUNK = 20_000;

function compileWhole(code: string, filename: string): Script {
  // Without the second flag, V8 would return what it has already compiled of this code.
  for (const flag of ["--no-lazy", "--no-compilation-cache"]) setFlagsFromString(flag);
  const script = new Script(code, { filename });
  for (const flag of ["--lazy", "--compilation-cache"]) setFlagsFromString(flag);
  return script;
}

/** Returns a cache for each chunk. Every command must have been loaded. */
export async function createCaches(
  loader: Loader,
  chunks: readonly string[],
  root: CommandClass | CommandNode,
  settings: Settings | undefined,
): Promise<Map<string, Buffer>> {
  const { index, host, scripts } = loader;
  const caches = new Map<string, Buffer>();
  function save(chunk: string): void {
    const code = host.read(chunk).toString();
    const filename = `tagline:${index.hash}/${chunk}`;
    const script =
      code.length <= SMALL_CHUNK
        ? compileWhole(code, filename)
        : (scripts.get(chunk) ?? new Script(code, { filename }));
    caches.set(chunk, createCache(script));
  }
  const api = loader.require(index.entries["tagline"]!) as typeof tagline;
  if (typeof root === "function") api.collect(root, settings);
  const pluginsRoot = index.entries["tagline/plugins"];
  await warmUp(
    api,
    pluginsRoot ? (loader.require(pluginsRoot) as typeof plugins) : undefined,
    Boolean(settings?.config),
  );

  // What has loaded so far is saved before help has run, since a smaller cache loads sooner.
  const loaded = [...scripts.keys()];
  loaded.forEach(save);
  for (const argv of [["--help"], ["leaf", "--help"]]) await runSample(api, argv);
  chunks.filter((chunk) => !loaded.includes(chunk)).forEach(save);
  return caches;
}

// `fork` starts `process.execPath` with Node's flags and a script. A standalone executable would take those for its own
// arguments, and must never run an argument as code. So they travel in a variable instead.
import type { ChildProcess, ForkOptions } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Loader } from "./loader.js";
import { FORK_VARIABLE } from "./start.js";
import { assetPath } from "./unpack.js";

interface Fork {
  readonly script: string;
  readonly execArgv: string[];
  /** The flags that NODE_OPTIONS does not allow. */
  readonly v8Flags: string[];
  /** What NODE_OPTIONS was before the other flags were added to it. */
  readonly nodeOptions: string | undefined;
}

let isSupported = false;

function environmentFor(script: string, { env = process.env, execArgv = process.execArgv }: ForkOptions): object {
  const v8Flags = execArgv.filter((flag) => flag.startsWith("-") && !process.allowedNodeEnvironmentFlags.has(flag));
  const allowed = execArgv.filter((flag) => !v8Flags.includes(flag)).map((flag) => JSON.stringify(flag));
  const fork: Fork = { script, execArgv, v8Flags, nodeOptions: env["NODE_OPTIONS"] };
  return { ...env, NODE_OPTIONS: [fork.nodeOptions, ...allowed].join(" "), [FORK_VARIABLE]: JSON.stringify(fork) };
}

export function supportFork(): void {
  if (isSupported) return;
  isSupported = true;
  const childProcess = process.getBuiltinModule("node:child_process");
  const nodeFork = childProcess.fork;
  function fork(path: string | URL, ...rest: unknown[]): ChildProcess {
    const args = Array.isArray(rest[0]) ? (rest[0] as string[]) : [];
    const options = (rest.find((each) => each && !Array.isArray(each)) ?? {}) as ForkOptions;
    if (options.execPath && options.execPath !== process.execPath) return nodeFork(path, args, options);
    const script = typeof path === "string" ? path : fileURLToPath(path);
    const { stdio = options.silent ? "pipe" : "inherit" } = options;
    return childProcess.spawn(process.execPath, [script, ...args], {
      ...options,
      stdio: typeof stdio === "string" ? [stdio, stdio, stdio, "ipc"] : stdio,
      env: environmentFor(script, options) as never,
    });
  }
  Object.assign(childProcess, { fork });
  process.getBuiltinModule("node:module").syncBuiltinESMExports();
}

/** Takes what `fork` has sent out of the environment, and returns its script. */
function receiveFork(): string | undefined {
  const { env } = process;
  if (!env[FORK_VARIABLE]) return undefined;
  const { script, execArgv, v8Flags, nodeOptions } = JSON.parse(env[FORK_VARIABLE]) as Fork;
  delete env[FORK_VARIABLE];
  delete env["NODE_OPTIONS"];
  if (nodeOptions !== undefined) env["NODE_OPTIONS"] = nodeOptions;
  process.execArgv = execArgv;
  if (!process.versions["bun"])
    for (const flag of v8Flags) process.getBuiltinModule("node:v8").setFlagsFromString(flag);
  return resolve(script);
}

/** Runs a forked script, or one of the program's own that is named first. Returns false if the entry is to run. */
export function startChild(loader: Loader): boolean {
  const forked = receiveFork();
  const path = forked ?? process.argv[2]!;
  if (path === process.execPath) {
    process.argv.splice(2, 1);
    return false;
  }
  const { scripts, hash } = loader.index;
  // The parent may have unpacked its files elsewhere, so only the end of the path counts. What runs is the built-in copy.
  const [, name = ""] = new RegExp(`/files-${hash}-\\w+/(.*)`).exec(path.replaceAll("\\", "/")) ?? [];
  if (Object.hasOwn(scripts, name)) {
    process.argv.splice(1, 2, assetPath(loader, name));
    loader.main = scripts[name]!;
    loader.finish(loader.import(loader.main));
    return true;
  }
  if (!forked) return false;
  process.argv.splice(1, 2, forked);
  supportFork();
  if (process.versions["bun"]) loader.finish(loader.late().nodeBridge(loader).import(forked));
  else process.getBuiltinModule("node:module").runMain();
  return true;
}

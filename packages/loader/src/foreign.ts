// Loads what Node itself must load: ES module chunks, external packages, and files that are named at run time.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { supportFork } from "./fork.js";
import type { Loader } from "./loader.js";
import { assetPath } from "./unpack.js";

/** Functions from a real module at the executable's path. Code from a cache can do none of this. */
interface Bridge {
  readonly require: NodeJS.Require;
  import(name: string, options?: object): Promise<unknown>;
  /** Returns the value of a chunk's code. */
  evaluate(code: string, chunk: string): unknown;
  /** Wraps `Function`, its kin and `eval`, so that the code that they compile can `import()`. */
  evaluator(callee: unknown): unknown;
}

const BRIDGE = `({
  import: (name, options) => import(name, options),
  evaluator(callee) {
    const compiles = callee === eval || callee === Function || Object.getPrototypeOf(callee) === Function;
    if (!compiles) return callee;
    return function (...args) { return new.target ? new callee(...args) : callee(...args); };
  },
})`;

declare const Bun: { resolveSync(name: string, from: string): string };

let bridge: Bridge | undefined;

function runAsModule(expression: string, file: string): unknown {
  const Module = process.getBuiltinModule("node:module");
  const module = new Module(file) as NodeJS.Module & { _compile(code: string, file: string): void };
  module._compile(`module.exports=((exports,require,module,__filename,__dirname)=>${expression}\n)()`, file);
  return module.exports;
}

export function nodeBridge({ host, index }: Loader): Bridge {
  if (bridge) return bridge;
  if (host.isStandalone) supportFork();
  const require = process.getBuiltinModule("node:module").createRequire(host.file);
  const evaluate = (code: string, chunk: string): unknown => runAsModule(code, `tagline:${index.hash}/${chunk}`);
  const functions = process.versions["bun"]
    ? {
        import: (name: string) => import(/^\w\w+:/.test(name) ? name : Bun.resolveSync(name, dirname(host.file))),
        evaluator: (callee: unknown) => callee,
      }
    : (runAsModule(BRIDGE, host.file) as Pick<Bridge, "import" | "evaluator">);
  bridge = { ...functions, require, evaluate };
  return bridge;
}

export function requireChunk(loader: Loader, root: string): unknown {
  return (nodeBridge(loader).require(assetPath(loader, `${root}.mjs`)) as { default: unknown }).default;
}

export async function importChunk(loader: Loader, root: string): Promise<unknown> {
  const chunk = await nodeBridge(loader).import(pathToFileURL(assetPath(loader, `${root}.mjs`)).href);
  return (chunk as { default: unknown }).default;
}

// What starting a program takes under both Node and Bun.
import type { Loader } from "./loader.js";

/** Is set by `fork` for its child alone, and says which script to run. */
export const FORK_VARIABLE = "TAGLINE_FORK";

/** Lets chunks that Node loads find the loader, and lets an installed tagline find the copy in this program. */
export function publish(loader: Loader): void {
  const { entries, hash } = loader.index;
  const builtIn = (specifier: string): unknown => entries[specifier] && loader.require(entries[specifier]);
  Object.defineProperty(process, Symbol.for(`tagline.${hash}`), { value: loader, configurable: true });
  Object.defineProperty(process, Symbol.for("tagline.built"), { value: builtIn, configurable: true });
}

export const sync: Loader["sync"] = (load) => Object.assign(load, { sync: true });

/** As with a top-level `await`, a failure is an uncaught exception, and a wait that can never end is exit code 13. */
export function finish(result: unknown): void {
  let isPending = true;
  let isIdle = false;
  process.on("beforeExit", () => {
    if (!isPending) return;
    isIdle = true;
    // This is called only if another listener has found more to do.
    setTimeout(() => {
      isIdle = false;
    }).unref();
  });
  process.on("exit", () => {
    if (isPending && isIdle) process.exitCode ??= 13;
  });
  Promise.resolve(result).then(
    () => {
      isPending = false;
    },
    (error: unknown) => {
      isPending = false;
      process.nextTick(() => {
        throw error;
      });
    },
  );
}

/**
 * In a standalone executable, `process.execPath` is the program itself, so it is also started in place of Node to run
 * a script. Returns whether that is so, and the script has been started.
 */
export function startStandalone(loader: Loader): boolean {
  process.argv[1] = process.execPath;
  const first = process.argv[2] ?? "";
  const mayBeChild = process.env[FORK_VARIABLE] || first === process.execPath || first.includes(loader.index.hash);
  return Boolean(mayBeChild) && loader.late().startChild(loader);
}

import { BUILTIN, type Scan, scanArguments } from "@tagline/core";
import { findEagerOption } from "./eager.js";
import { afterParse, callFallbacks, hasHook } from "./plugin-hooks.js";
import { ensurePluginOptions } from "./plugin-options.js";
import type { Invocation } from "./state.js";

/** Offers an unknown command of the root to the plugins. Returns the exit code, if one of them takes it. */
export async function tryPluginFallback(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const index = scan.unknownCommandIndex;
  if (index === undefined || !hasHook(invocation, "fallback")) return undefined;
  const { progress } = invocation;
  const name = progress.argv[index]!;
  const fallbackScan = await scanArguments(invocation.run.grammar, progress.argv.slice(0, index));
  // `tool --help foo` must not run foo.
  const hasBuiltinFlag = fallbackScan.occurrences.some(({ depth, option }) => depth === BUILTIN && option.flag);
  if (hasBuiltinFlag || findEagerOption(fallbackScan)) return undefined;

  invocation.progress = { ...progress, fallbackScan };
  await ensurePluginOptions(invocation);
  await afterParse(invocation, { node: undefined, path: [name] });
  const exitCode = await callFallbacks(invocation, name, progress.argv.slice(index + 1));
  if (exitCode === undefined) invocation.progress = progress;
  return exitCode;
}

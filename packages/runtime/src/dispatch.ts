// One command line, from its arguments to its hooks. Start here to read the runtime.
import { findDetachedFlagValue, findTypos, isProblem, lastCommand, type Message, type Scan } from "@tagline/core";
import { runInsidePlugins } from "./around.js";
import { answerCompletionOption, answerCompletionRequest, isCompletionRequest } from "./builtins/completion.js";
import { answerConfigOptions } from "./builtins/config-options.js";
import { answerEmptyLine, answerHelpOptions } from "./builtins/help.js";
import { runCallbacks } from "./callbacks.js";
import { findDeprecations } from "./deprecation.js";
import { findEagerOption, runEagerOption } from "./eager.js";
import { tryPluginFallback } from "./fallback.js";
import { type ReadyLine, runHooks } from "./hooks.js";
import { toPublicError, warn } from "./messages.js";
import { isBuiltinCommand, parseScanned, scanLine } from "./parse-line.js";
import { afterParse } from "./plugin-hooks.js";
import { createPrompter } from "./prompt.js";
import type { Ending, Invocation } from "./state.js";

/** Carries out a line. It never rejects: whatever was thrown is in the result. */
export async function dispatch(invocation: Invocation): Promise<Ending> {
  const { stopper, host } = invocation.run;
  try {
    const line = await stopper.guard(() => prepare(invocation), { line: invocation });
    if (typeof line === "number") return { exitCode: line, errors: [] };

    if (!invocation.parent) host.onParsed?.(line.commands);
    if (line.commands.some(({ node }) => node.hooks.cleanup)) host.onCleanup?.();
    if (isBuiltinCommand(invocation, invocation.progress.scan!)) return await runHooks(invocation, line);
    return await runInsidePlugins(invocation, (isGivenUp) => runHooks(invocation, line, isGivenUp));
  } catch (thrown) {
    return { exitCode: 0, errors: [await toPublicError(invocation, thrown)] };
  }
}

/** Every stage before the hooks. Returns an exit code if something answers the line in place of its command. */
async function prepare(invocation: Invocation): Promise<ReadyLine | number> {
  const { settings } = invocation.run.grammar;
  if (isCompletionRequest(invocation)) return answerCompletionRequest(invocation);

  // rewrite → scan
  const scan = await scanLine(invocation);

  const exitCode = await answerWithoutCommand(invocation, scan);
  if (exitCode !== undefined) return exitCode;

  // for each command: (resolve → fill) → check
  const typos = findTypos(scan, settings);
  const line = await parseScanned(invocation, scan, createPrompter(invocation)).catch((thrown: unknown) => {
    throw withTypoHints(thrown, typos, scan);
  });

  if (!isBuiltinCommand(invocation, scan)) {
    const path = scan.path.slice(1).map(({ node }) => node.name);
    await afterParse(invocation, { node: lastCommand(scan).node, path });
    await runCallbacks(invocation, line.commands, scan);
  }
  const valueWarnings = line.commands.flatMap(({ warnings }) => warnings);
  const warnings = [...typos, ...valueWarnings, ...findDeprecations(scan, line.commands, settings)];
  for (const warning of warnings) await warn(invocation, warning);
  return line;
}

/** An external command, `--help` and the other built-in options, and an eager option. The first that applies wins. */
async function answerWithoutCommand(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const eager = findEagerOption(scan);
  return (
    (await tryPluginFallback(invocation, scan)) ??
    (await answerHelpOptions(invocation, scan)) ??
    (await answerCompletionOption(invocation, scan)) ??
    (await answerConfigOptions(invocation, scan)) ??
    (eager && (await runEagerOption(invocation, scan, eager))) ??
    (await answerEmptyLine(invocation, scan))
  );
}

/** A typo is often the true cause of a line's problem, so its fix comes first among the hints. */
function withTypoHints(thrown: unknown, typos: readonly Message[], scan: Scan): unknown {
  if (!isProblem(thrown)) return thrown;
  const isAboutArgument = ["extra-argument", "unknown-command", "invalid-value", "invalid-choice"].includes(
    thrown.kind,
  );
  const flagHint = isAboutArgument ? findDetachedFlagValue(scan) : undefined;
  return { ...thrown, hints: [...typos, ...(flagHint ? [flagHint] : []), ...thrown.hints] };
}

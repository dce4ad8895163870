// One run, from `run` to its exit code. Each function calls the ones below it.
import {
  type Ask,
  BUILTIN,
  type Command,
  type CommandClass,
  type CommandNode,
  DefinitionError,
  type Ending,
  finishScan,
  type Frame,
  type Grammar,
  type InjectableClass,
  type Injecting,
  type Invocation,
  leafOf,
  parseScan,
  type Program,
  rethrow,
  runCallbacks,
  runHooks,
  type RunOptions,
  type Scan,
  scanWords,
  type Settings,
  Stop,
} from "@tagline/core";
import { ANSWER, type Call, type Host, INTERCEPT } from "./call.js";
import type { Steps } from "./context.js";
import { warnOfDeprecated } from "./deprecation.js";
import { draftPlugins, fillPlugins } from "./draft.js";
import { embed } from "./embedded.js";
import { createGrammar } from "./grammar.js";
import { withinLine } from "./nesting.js";
import { newCall, pluginMaker } from "./new-call.js";
import { isEchoOf, type Outcome } from "./outcome.js";
import { askBuiltins, fallBack, hasHook, surround } from "./plugin-hooks.js";
import { ownProcess } from "./process/owner.js";
import { programOf } from "./program.js";
import { askerOf } from "./prompt.js";
import { noteOrigin, report } from "./report.js";
import { valueReader } from "./value-files.js";

/** Runs a program whose root's constructor has parameters. The `create` setting supplies them. */
export function run<S extends Settings>(root: InjectableClass, settings: Injecting<S>): Promise<void>;
/**
 * Runs a program on this process: its arguments, streams and signals. Reports errors, and sets the exit code.
 *
 * @example
 * await run(Tool, { name: "tool", version: "1.0.0" });
 */
export function run(root: CommandClass | CommandNode, settings?: Settings): Promise<void>;
export async function run(root: InjectableClass | CommandNode, settings?: Settings): Promise<void> {
  let grammar: Grammar;
  try {
    grammar = createGrammar(root, settings);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    process.stderr.write(`error: ${String(error)}\n`);
    process.exitCode = 1;
    return;
  }
  await runOnProcess(createProgram(grammar), grammar, process.argv.slice(2));
}

/** Runs a line as the owner of this process's streams, signals and exit code. @internal */
export function runOnProcess(program: Program, grammar: Grammar, argv: readonly string[]): Promise<void> {
  return ownProcess(grammar.settings, (host) => createCall(program, grammar, argv, {}, host), conclude);
}

/** Runs a line inside a process that belongs to someone else. @internal */
export function runEmbedded(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions = {},
  host: Host = {},
): Promise<Outcome> {
  return embed(options, host, (own) => createCall(program, grammar, argv, options, own), conclude);
}

/** Runs a call, reports what went wrong, and gives the exit code. `settle` waits for late news, such as of a signal or a failed write. */
async function conclude(call: Call, settle: () => Promise<void> | undefined): Promise<Outcome> {
  const { exitCode, errors } = await dispatch(call);
  await settle();
  // A prompt throws a Stop for Ctrl-C, which the terminal's raw mode keeps from being a signal.
  const stopped = call.shared.stopper.stopped ?? errors.find((error) => error instanceof Stop);
  const failures = stopped ? errors.filter((error) => !isEchoOf(stopped, error)) : errors;
  if (stopped?.failure !== undefined) failures.unshift(stopped.failure);
  const reports = [];
  for (const failure of failures) reports.push(await report(call, failure));
  return { exitCode: stopped?.exitCode ?? reports[0]?.exitCode ?? exitCode, error: reports[0]?.error, stopped };
}

/** Carries out a line: what a plugin answers in its place, or the chosen command's hooks. It never rejects. */
async function dispatch(call: Call): Promise<Ending> {
  const { stopper, host, running } = call.shared;
  try {
    const started = await stopper.guard(() => start(call));
    if (typeof started === "number") return { exitCode: started, errors: [] };
    const { frames } = started;
    if (!call.outer) host.onParsed?.(frames);
    if (frames.some(({ node }) => node.hooks.cleanup)) host.onCleanup?.();
    const hooks = (): Promise<Ending> => runHooks(started, stopper, running);
    return await (frames[0]!.node === call.grammar.root ? surround(call, hooks) : hooks());
  } catch (error) {
    return { exitCode: 0, errors: [error] };
  }
}

/** Takes the words to filled instances, or to an exit code if a plugin answers first. */
async function start(call: Call): Promise<Invocation | number> {
  const intercepted = call.outer ? undefined : await askBuiltins(call, INTERCEPT, call);
  if (intercepted !== undefined) return intercepted;
  const scan = await scanLine(call);
  const answer = (await offerStray(call, scan)) ?? (await askBuiltins(call, ANSWER, call, scan));
  if (answer !== undefined) return answer;
  const invocation = await prepare(call, scan);
  await warnOfDeprecated(call, scan, invocation);
  return invocation;
}

async function scanLine(call: Call): Promise<Scan> {
  return (call.scan = await scanWords(call.grammar, await call.rewrite(call.argv)));
}

/** Offers an unknown command of the root to the plugins, which see only the options before it. */
async function offerStray(call: Call, { stray }: Scan): Promise<number | undefined> {
  if (stray === undefined || !hasHook(call, "fallback")) return undefined;
  const before = await scanWords(call.grammar, call.argv.slice(0, stray));
  // `tool --help foo` must not run foo.
  if (before.occurrences.some(({ depth, option }) => depth === BUILTIN && option.flag)) return undefined;
  await draftPlugins(call, before);
  const exitCode = await fallBack(call, stray);
  call.arePluginsSet = exitCode !== undefined;
  return exitCode;
}

/** Takes scanned words to instances that are ready to run. */
async function prepare(call: Call, scan: Scan, ask = askerOf(call)): Promise<Invocation> {
  const { grammar } = call;
  if (scan.error) throw await (await import("@tagline/help")).withBetterHint(call, scan);
  await finishScan(grammar, scan);
  if (grammar.builtinCommands.includes(leafOf(scan).node)) return parseScan(call, standAlone(scan), [], ask);
  const invocation = await parseScan(call, scan, await call.layers(scan), ask);
  call.frames = invocation.frames;
  call.arePluginsSet = true;
  await runCallbacks(invocation.frames, scan);
  return invocation;
}

/** A built-in command stands alone: `tool help` needs none of the root's required options. */
function standAlone(scan: Scan): Scan {
  const occurrences = scan.occurrences
    .filter(({ depth }) => depth !== 0)
    .map((each) => ({ ...each, depth: each.depth === BUILTIN ? BUILTIN : each.depth - 1 }));
  return { ...scan, levels: scan.levels.slice(1), occurrences };
}

/** `ctx.run`. */
function nest(from: Call, argv: readonly string[]): Promise<number> {
  return withinLine(from, argv, async (call) => {
    const { exitCode, errors } = await dispatch(call);
    const { stopped } = call.shared.stopper;
    for (const error of errors) noteOrigin(call, error);
    for (const error of errors.slice(1)) if (!stopped || !isEchoOf(stopped, error)) await report(call, error);
    if (errors.length) throw errors[0];
    if (stopped?.exitCode !== undefined) throw stopped;
    return exitCode;
  });
}

/** `ctx.reparse`. Answers to prompts are taken from `frames`. */
async function reparse(call: Call, frames: readonly Frame[], stale: object): Promise<object | undefined> {
  const { io, shared, grammar, argv } = call;
  const again: Call = call.with({ plugins: pluginMaker(() => again, STEPS), readValue: valueReader(io, shared, true) });
  const place = call.plugins().findIndex(({ instance }) => instance === stale);
  if (place >= 0) {
    await fillPlugins(again.with({ kept: undefined }), rethrow);
    return again.plugins()[place]!.instance;
  }
  const supplies = frames.flatMap((frame) => [...frame.supplies]).filter(([, { source }]) => source === "prompt");
  // A question holds a copy of its field, which shares the field's `keys`.
  const ask: Ask = ({ field }) =>
    Promise.resolve(supplies.find(([{ keys }]) => keys === field.keys)?.[1].entries.map(({ text }) => text!));
  const fresh = await prepare(again, await scanWords(grammar, argv), ask);
  return fresh.frames[frames.findIndex(({ command }) => command === stale)]?.command;
}

const STEPS: Steps = { nest, reparse };

/** @internal */
export function createCall(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions = {},
  host: Host = {},
): Call {
  return newCall(program, grammar, argv, options, host, STEPS);
}

/** @internal */
export function createProgram<Root extends Command>(grammar: Grammar): Program<Root> {
  const program: Program<Root> = programOf(grammar, {
    open: (argv, io) => createCall(program, grammar, argv, io),
    parse: async (call) => prepare(call, await scanLine(call)),
    run: async (argv, io) => (await runEmbedded(program, grammar, argv, io)).exitCode,
  });
  return program;
}

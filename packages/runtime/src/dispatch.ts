import {
  type Ask,
  BUILTIN,
  type Frame,
  type CommandNode,
  type Ending,
  finishScan,
  type Invocation,
  labelOf,
  leafOf,
  parseScan,
  runCallbacks,
  runHooks,
  type Scan,
  scanWords,
} from "@tagline/core";
import type { Call } from "./call.js";
import { layersOf } from "./features/config.js";
import { askOnTerminal } from "./features/prompt.js";
import { FEATURES } from "./features/table.js";

/** A built-in command stands alone: `tool help` needs none of the root's required options. */
function standAlone(scan: Scan): Scan {
  const occurrences = scan.occurrences
    .filter(({ depth }) => depth !== 0)
    .map((each) => ({ ...each, depth: each.depth === BUILTIN ? BUILTIN : each.depth - 1 }));
  return { ...scan, levels: scan.levels.slice(1), occurrences };
}

/** Takes scanned words to instances that are ready to run. */
export async function prepare(call: Call, scan: Scan): Promise<Invocation> {
  const { run, host } = call;
  if (scan.error) throw scan.error;
  await finishScan(run.grammar, scan);
  const ask = host.ask ?? askOnTerminal(call);
  if (run.grammar.builtinCommands.includes(leafOf(scan).node)) return parseScan(run, standAlone(scan), [], ask);
  const invocation = await parseScan(run, scan, [...(host.layers?.(scan) ?? []), ...(await layersOf(call, scan))], ask);
  await runCallbacks(invocation.frames, scan);
  return invocation;
}

export async function reparse(call: Call, frames: readonly Frame[]): Promise<readonly Frame[]> {
  const supplies = frames.flatMap((frame) => [...frame.supplies]).filter(([, { source }]) => source === "prompt");
  // A question holds a copy of its field, which shares the field's `keys`.
  const ask: Ask = ({ field }) =>
    Promise.resolve(supplies.find(([{ keys }]) => keys === field.keys)?.[1].entries.map(({ text }) => text!));
  return (await prepare({ ...call, host: { ...call.host, ask } }, await scanWords(call.run.grammar, call.argv))).frames;
}

async function warnOfDeprecated({ run }: Call, { frames }: Invocation): Promise<void> {
  for (const { node, supplies } of frames) {
    const used = node.options.filter((option) => option.deprecated && supplies.has(option));
    const subjects = used.map((option) => [labelOf(option, run.grammar.settings), option.deprecated] as const);
    for (const [subject, advice] of node.deprecated ? [[node.name, node.deprecated] as const, ...subjects] : subjects) {
      const { printWarning } = await import("@tagline/help");
      await printWarning(run.grammar, `${subject} is deprecated${advice === true ? "" : `: ${advice}`}`, run.io);
    }
  }
}

/** How a call ended, and the path whose usage line a `UsageError` should show. */
export interface Dispatched extends Ending {
  readonly path: readonly CommandNode[];
}

/** Carries out a call: a built-in request, or the chosen command's hooks. It never rejects. */
export async function dispatch(call: Call): Promise<Dispatched> {
  const { run, argv, stopper, host } = call;
  let scan: Scan | undefined;

  const start = async (): Promise<Invocation | number> => {
    for (const feature of FEATURES) {
      const answer = feature.intercept?.(call);
      if (answer) return answer;
    }
    scan = await scanWords(run.grammar, argv);
    for (const feature of FEATURES) {
      const answer = feature.answer?.(call, scan);
      if (answer) return answer;
    }
    const invocation = await prepare(call, scan);
    await warnOfDeprecated(call, invocation);
    return invocation;
  };

  let ending: Ending;
  try {
    const started = await stopper.guard(start);
    if (typeof started === "number") ending = { exitCode: started, errors: [] };
    else {
      host.onParsed?.(started.frames);
      ending = await runHooks(started, stopper);
    }
  } catch (error) {
    ending = { exitCode: 0, errors: [error] };
  }
  return { ...ending, path: scan?.levels.map((level) => level.node) ?? [run.grammar.root] };
}

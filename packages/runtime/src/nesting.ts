// What a line of `ctx.run` takes over from the lines around it.
import { CommandError, type CommandNode, type Frame, quote } from "@tagline/core";
import type { Call } from "./call.js";
import { currentLine } from "./new-call.js";

const MOST_NESTED = 32;

function linesAround(call: Call | undefined): Call[] {
  return call ? [call, ...linesAround(call.outer)] : [];
}

/** The frame of a command that a line around has filled. Only a command that runs itself again gets a fresh instance. */
function keptFrame(lines: readonly Call[], node: CommandNode, isLeaf: boolean): Frame | undefined {
  for (const { frames = [] } of lines) {
    const frame = frames.find((each) => each.node === node);
    if (frame) return isLeaf && frame === frames.at(-1) ? undefined : frame;
  }
  return undefined;
}

/** Makes the call for a line inside the run of `from`, and gives it to `run`. The fields that it sets on kept instances are then set back. */
export async function withinLine<T>(from: Call, argv: readonly string[], run: (call: Call) => Promise<T>): Promise<T> {
  const { shared } = from;
  const lines = linesAround(currentLine(from));
  if (lines.length > MOST_NESTED) {
    const message = `ctx.run is nested more than ${MOST_NESTED} deep, at ${quote(argv[0] ?? "")}`;
    throw new CommandError(message, { kind: "recursion", hint: "a command runs itself without end" });
  }
  const undo: (() => void)[] = [];
  const call = lines[0]!.with({
    argv,
    outer: lines[0],
    scan: undefined,
    frames: undefined,
    isOver: false,
    kept: (node, isLeaf) => keptFrame(lines, node, isLeaf),
    borrow(holder, key) {
      const value = holder[key];
      undo.unshift(() => (holder[key] = value));
    },
  });
  shared.nesting ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
  try {
    return await shared.nesting.run(call, () => run(call));
  } finally {
    call.isOver = true;
    for (const step of undo) step();
  }
}

import type { OptionNode } from "../tree.js";
import { type Frame, holderOf } from "./frames.js";
import type { Scan } from "./scanner.js";

/** Calls option methods: first for values from other sources, then once per occurrence, in command-line order. */
export async function runCallbacks(frames: readonly Frame[], { occurrences }: Scan): Promise<void> {
  const call = (frame: Frame, option: OptionNode, value: unknown): unknown => {
    const holder = holderOf(frame.command, option);
    const method = holder[option.keys.at(-1)!] as (value: unknown) => unknown;
    // A method with no parameter cannot hear "false", so it is not called for it.
    return option.flag && value === false && !method.length ? undefined : method.call(holder, value);
  };
  for (const frame of frames) {
    for (const option of frame.node.options) {
      if (!option.callback || occurrences.some((each) => each.option === option && each.depth === frame.depth))
        continue;
      for (const value of frame.values.get(option) ?? []) await call(frame, option, value);
    }
  }
  const called = new Map<OptionNode, number>();
  for (const { option, depth } of occurrences) {
    if (!option.callback) continue;
    const turn = called.get(option) ?? 0;
    called.set(option, turn + 1);
    await call(frames[depth]!, option, frames[depth]!.values.get(option)![turn]);
  }
}

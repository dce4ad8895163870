import { blame } from "../errors.js";
import type { OptionNode } from "../tree.js";
import { type Frame, holderOf } from "./frames.js";
import type { Scan } from "./scan.js";

/** Calls option methods: first for values from other sources, then once per occurrence, in command-line order. */
export async function runCallbacks(frames: readonly Frame[], { occurrences }: Scan): Promise<void> {
  const call = async ({ command, depth }: Frame, option: OptionNode, value: unknown): Promise<void> => {
    const holder = holderOf(command, option);
    const method = holder[option.keys.at(-1)!] as (value: unknown) => unknown;
    try {
      // A method with no parameter cannot hear "false", so it is not called for it.
      if (!option.flag || value !== false || method.length) await method.call(holder, value);
    } catch (error) {
      throw blame(error, { depth });
    }
  };
  for (const frame of frames) {
    for (const option of frame.node.options) {
      if (!option.callback || frame.settled(option)) continue;
      if (occurrences.some((each) => each.option === option && each.depth === frame.depth)) continue;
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

import { bareName, type Invocation, labelOf, oldNameOf, type Scan } from "@tagline/core";
import type { Call } from "./call.js";

/** Warns once of each deprecated command, option and alias that a line uses. */
export async function warnOfDeprecated(
  call: Call,
  { levels, occurrences }: Scan,
  { frames }: Invocation,
): Promise<void> {
  const { settings } = call.grammar;
  const warnings = new Set<string>();
  const add = (subject: string, advice: boolean | string | undefined, current?: string): void => {
    const tail = advice !== true ? `: ${advice}` : current ? `: use ${current}` : "";
    if (advice) warnings.add(`${subject} is deprecated${tail}`);
  };
  for (const { node, typed } of levels) if (typed) add(typed, oldNameOf(node, typed)?.deprecated, node.name);
  for (const { node, supplies, settled } of frames) {
    add(node.name, node.deprecated);
    for (const option of node.options) {
      if (option.deprecated && supplies.has(option) && !settled(option))
        add(labelOf(option, settings), option.deprecated);
    }
  }
  for (const occurrence of occurrences) {
    const { option, name } = occurrence;
    if (option.oldNames.length)
      add(name, oldNameOf(option, bareName(occurrence))?.deprecated, labelOf(option, settings));
  }
  for (const warning of warnings) await call.warn(warning);
}

// Fills a command's slots. That comes after its options, since a `when` tag and a type may read them.
import { isProblem, type Problem } from "../problem.js";
import type { SlotNode } from "../tree.js";
import { conversionFor, convertItem, convertItems } from "./convert.js";
import { locateProblem, type OnProblem, storeField } from "./fill.js";
import type { ParseInputs } from "./inputs.js";
import { checkLimit } from "./limit.js";
import type { ParsedCommand } from "./parsed-command.js";
import { argumentItems, type Layer, type RawValue, type RawValues } from "./raw-values.js";
import type { Argument } from "./scan.js";
import { assignSlots, type SizedSlot, type SlotRun, slotSize, splitAtDashes, splitByCounts } from "./slots.js";
import { readValueFiles } from "./value-files.js";

/** A slot that exists on this line. */
export interface OpenSlot extends SizedSlot {
  /** What fills it if it gets no argument. */
  readonly fallback: RawValues | undefined;
}

/** How a command's positional arguments were shared out. */
export interface SlotAssignment {
  readonly slots: readonly OpenSlot[];
  /** The arguments that no slot took. */
  readonly rest: readonly Argument[];
  /** Why a `skipInvalid` slot passed up the first of those, if one did. */
  readonly refusal: Problem | undefined;
}

/** The slots that exist, now that the options are set. One that a variable can fill needs no argument. */
export function openSlots(command: ParsedCommand, layers: readonly Layer[]): OpenSlot[] {
  const { node, instance, inherited, depth } = command;
  const existing = node.slots.filter((slot) => !slot.when || slot.when(instance));
  return existing.map((slot) => {
    const fallback = inherited.has(slot) ? undefined : layers.map((layer) => layer(slot, depth)).find(Boolean);
    const size = slotSize(slot);
    return { ...size, least: fallback ? 0 : size.least, fallback };
  });
}

/** The raw values of a slot that has taken these arguments. */
export function typedSlotValues(slot: SlotNode, args: readonly Argument[]): RawValues {
  const items: RawValue[] = [];
  for (const argument of args) {
    for (const item of argumentItems(slot, argument)) items.push(item);
    if (slot.csv) checkLimit(items.length, `<${slot.valueName}>`);
  }
  return { source: "argv", items };
}

async function fillRun(
  command: ParsedCommand,
  { slots, args }: SlotRun<OpenSlot>,
  inputs: ParseInputs,
  onProblem: OnProblem,
): Promise<Omit<SlotAssignment, "slots">> {
  // A `skipInvalid` slot converts an argument to see if it fits. The value is kept, so that none is converted twice.
  const converted = new Map<RawValue, unknown>();
  const refusals = new Map<Argument, Problem>();
  const accepts = async ({ slot, fallback }: OpenSlot, position: number): Promise<boolean> => {
    const argument = args[position]!;
    try {
      // An argument that names a file counts as fitting, since stdin cannot be read on trial.
      const conversion = conversionFor(command, slot, inputs, { source: "argv", directory: fallback?.directory });
      const [value] = await convertItems(conversion, argumentItems(slot, argument));
      converted.set(argument, value);
      return true;
    } catch (thrown) {
      if (!isProblem(thrown)) throw thrown;
      refusals.set(argument, thrown);
      return false;
    }
  };
  const counts = await assignSlots(slots, args.length, accepts);
  const shares = splitByCounts(args, [...counts, args.length]);

  for (const [position, { slot, fallback }] of slots.entries()) {
    const share = shares[position]!;
    const given = share.length ? typedSlotValues(slot, share) : fallback;
    if (!given) continue;
    command.resolved.set(slot, given);
    try {
      const raw = await readValueFiles(slot, given, inputs, command.warnings);
      const conversion = conversionFor(command, slot, inputs, raw);
      const values: unknown[] = [];
      for (const item of raw.items) {
        values.push(converted.has(item) ? converted.get(item) : await convertItem(conversion, item));
      }
      storeField(command, slot, { ...raw, values });
    } catch (thrown) {
      onProblem(locateProblem(thrown, command, given));
    }
  }
  const rest = shares.at(-1)!;
  return { rest, refusal: rest[0] && refusals.get(rest[0]) };
}

export async function fillSlots(command: ParsedCommand, inputs: ParseInputs, onProblem: OnProblem): Promise<void> {
  const slots = openSlots(command, inputs.layers);
  let rest: readonly Argument[] = [];
  let refusal: Problem | undefined;
  for (const run of splitAtDashes(slots, command.args)) {
    const left = await fillRun(command, run, inputs, onProblem);
    if (!rest.length) refusal = left.refusal;
    rest = rest.concat(left.rest);
  }
  command.assignment = { slots, rest, refusal };
}

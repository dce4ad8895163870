import { type CommandNode, type Settings, type SlotNode, slotSize, variablesOf } from "@tagline/core";
import { chooseNextSlots } from "../engine/slot-choice.js";
import { findCompleter } from "../engine/field-values.js";

/** Past this many slots that may or may not count, their combinations are too many to try. */
const MOST_UNCERTAIN = 8;

function subsets<T>(items: readonly T[]): T[][] {
  return items.reduce<T[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
}

function hasSuggestions(slot: SlotNode): boolean {
  const keys = slot.shape === "map" && findCompleter(slot, "key");
  return !slot.hidden && Boolean(slot.fromFile || findCompleter(slot, "value") || keys);
}

/**
 * The slots that have something to suggest for the argument after `typed` others. There is no answer where that depends on
 * `when`, on a conversion, or on whether a variable fills a slot.
 */
export async function knownSlots(
  node: CommandNode,
  typed: number,
  settings: Settings,
): Promise<readonly SlotNode[] | undefined> {
  if (!node.slots.some(hasSuggestions)) return [];
  const conditional = node.slots.filter((slot) => slot.when);
  const fillable = node.slots.filter((slot) => slot.least && variablesOf(slot, settings).length > 0);
  if (conditional.length + fillable.length > MOST_UNCERTAIN) return undefined;

  let converts = false;
  const slotsWith = async (absent: SlotNode[], filled: SlotNode[]): Promise<SlotNode[]> => {
    const open = node.slots
      .filter((slot) => !absent.includes(slot) && !slot.afterDashes)
      .map((slot) => ({ ...slotSize(slot), ...(filled.includes(slot) && { least: 0 }) }));
    const found = await chooseNextSlots(open, typed, () => {
      converts = true;
      return true;
    });
    return [...found.keys()].map(({ slot }) => slot).filter(hasSuggestions);
  };
  const slots = await slotsWith([], []);
  for (const absent of subsets(conditional)) {
    for (const filled of subsets(fillable)) {
      const others = await slotsWith(absent, filled);
      if (others.length !== slots.length || !others.every((slot) => slots.includes(slot))) return undefined;
    }
  }
  return converts ? undefined : slots;
}

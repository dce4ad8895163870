import { type CommandNode, type Settings, type SlotNode, variableOf } from "@tagline/core";
import { takersOf } from "../engine/takers.js";
import { completerOf } from "../engine/values.js";

export interface Forecast {
  /** The slots that have something to offer for the next word; absent if only the program can tell. */
  readonly slots: readonly SlotNode[] | undefined;
  /** The variables that, by filling a slot, would change that. */
  readonly variables: readonly string[];
}

/** Past this many slots that may or may not count, their combinations are too many to try. */
const MOST_UNCERTAIN = 8;

function subsets<T>(items: readonly T[]): T[][] {
  return items.reduce<T[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
}

function hasOffers(slot: SlotNode): boolean {
  return !slot.hidden && Boolean(completerOf(slot, "values") ?? (slot.shape === "map" && completerOf(slot, "keys")));
}

/** What can be known ahead about the word that follows `typed` others. */
export async function forecast(node: CommandNode, typed: number, settings: Settings): Promise<Forecast> {
  const unknown = { slots: undefined, variables: [] };
  if (!node.slots.some(hasOffers)) return { slots: [], variables: [] };
  const conditional = node.slots.filter((slot) => slot.when);
  const fillable = node.slots.filter((slot) => slot.least && variableOf(slot, settings));
  if (conditional.length + fillable.length > MOST_UNCERTAIN) return unknown;

  let converts = false;
  const takers = async (absent: SlotNode[], filled: SlotNode[]): Promise<SlotNode[]> => {
    const open = node.slots
      .filter((slot) => !absent.includes(slot))
      .map((slot) => ({ ...slot, slot, least: filled.includes(slot) ? 0 : slot.least }));
    const found = await takersOf(open, typed, () => (converts = true));
    return [...found.keys()].map(({ slot }) => slot).filter(hasOffers);
  };
  const slots = await takers([], []);
  let varies = false;
  for (const absent of subsets(conditional)) {
    for (const filled of subsets(fillable)) {
      const others = await takers(absent, filled);
      if (others.length === slots.length && others.every((slot) => slots.includes(slot))) continue;
      if (!filled.length) return unknown;
      varies = true;
    }
  }
  const variables = varies ? fillable.map((slot) => variableOf(slot, settings)!) : [];
  const isUnseen = (variable: string): boolean => Boolean(settings.dotenv) || !/^[a-z_]\w*$/i.test(variable);
  return converts || variables.some(isUnseen) ? unknown : { slots, variables };
}

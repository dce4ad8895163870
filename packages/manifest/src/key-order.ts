// Users commit manifests, so their keys keep the order in which they were released. A new key needs no place here.

const FIELD_ORDER = `field key description type base shape valueName least most default defaultValues hasDefault choices
  min max pattern patternFlags delimiter csv fromFile env variables envSeparator prompt hidden secret`;

export const OPTION_ORDER = `longs shorts oldNames ${FIELD_ORDER} group value optionalValue takes dashValue negatable
  negatives separator local deprecated xor and requires conflicts config builtin plugin`.split(/\s+/);

export const SLOT_ORDER = `${FIELD_ORDER} skipInvalid conditional afterDashes`.split(/\s+/);

export const COMMAND_ORDER =
  `name aliases oldNames description longDescription usage examples footer effect group hidden
  deprecated default runnable extraArgs ignoreUnknown stopAtPositional raw builtin plugin`.split(/\s+/);

/** Returns a copy of `entry` that has the keys of `order` first, and then any others. */
export function sortKeys<Entry extends object>(entry: Entry, order: readonly string[]): Entry {
  const blank = Object.fromEntries(order.map((key) => [key, undefined]));
  return { ...blank, ...entry };
}

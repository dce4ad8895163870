// A value for `toArgv` as the texts that the parser must end up with, and the test that it has.
import { isDeepStrictEqual, types } from "node:util";
import {
  escaped,
  type FieldNode,
  formatValue,
  type ParsedCommand,
  isOption,
  type ParseContext,
  readField,
  splitPair,
  TYPES,
  UsageError,
  type ValueType,
} from "@tagline/core";

/** One value of a field. */
export interface Item {
  /** Its key, in a map. */
  readonly key?: string;
  readonly text: string;
  /** What the text must convert to. Absent if the caller gave the text. */
  readonly value?: unknown;
  /** Whether the option stands alone, which makes it `true`. */
  readonly bare?: boolean;
}

/** What the caller asked of one field. With no items, it must be empty. */
export interface Wanted {
  /** The key that the caller used. */
  readonly name: string;
  readonly items: readonly Item[];
}

/** The error for a value. It never shows the value, which may be a secret. */
export function refusal(name: string, why: string, hint?: string): UsageError {
  return new UsageError(`no command line gives "${escaped(name)}" this value: ${why}`, { hint });
}

function isSame(type: ValueType, wanted: unknown, parsed: unknown): boolean {
  if (type.yields === "bigint" && Number.isSafeInteger(wanted)) return BigInt(wanted as number) === parsed;
  if (type.yields !== "object") return wanted === parsed || isDeepStrictEqual(wanted, parsed);
  // A Buffer stands for its bytes. A pattern's text has no place for its flags.
  return formatValue(type, wanted) === formatValue(type, parsed) && !(types.isRegExp(wanted) && wanted.flags);
}

/** Whether a string is what a user would type, as `"5s"` is for a duration, and not the value itself. */
async function isText(type: ValueType, value: string, context: ParseContext): Promise<boolean> {
  if (type.yields || type === TYPES.json) return type.yields !== "string" && type !== TYPES.json;
  try {
    return !type.format || (await type.parse(type.format(value), context)) !== value;
  } catch {
    return true;
  }
}

async function itemOf(field: FieldNode, name: string, value: unknown, context: ParseContext): Promise<Item> {
  const { type } = field;
  if (value === true && isOption(field) && field.trueIfBare) return { text: "true", bare: true };
  const item: { text: unknown; value?: unknown } = { text: undefined };
  try {
    const fits =
      !type.yields || typeof value === type.yields || (type.yields === "bigint" && Number.isSafeInteger(value));
    if (typeof value === "string" && (await isText(type, value, context))) item.text = value;
    else if (fits && value !== undefined) Object.assign(item, { text: formatValue(type, value), value });
  } catch {
    // A type's `format` may throw for a value of another kind, which is refused below.
  }
  if (typeof item.text !== "string") throw refusal(name, `it is no ${type.name}`);
  // The system ends a word at a NUL, and would replace half a surrogate pair.
  if (/[\0\p{Cs}]/u.test(item.text)) throw refusal(name, "it holds a character that no word can");
  return item as Item;
}

function pairsOf(name: string, value: unknown): [string, unknown][] {
  const isPlain = Object.prototype.toString.call(value) === "[object Object]";
  let pairs: [unknown, unknown][] | undefined;
  if (types.isMap(value)) pairs = [...value];
  else if (isPlain) pairs = Object.entries(value as object);
  if (!pairs?.every(([key]) => typeof key === "string" && !/[\0\p{Cs}]/u.test(key)))
    throw refusal(name, "it is no map with keys of text");
  return pairs as [string, unknown][];
}

export async function wantedOf(field: FieldNode, name: string, value: unknown, context: ParseContext): Promise<Wanted> {
  const { shape, type, least, most } = field;
  const isMany = shape === "list" || shape === "map";
  const items: Item[] = [];
  if (value === null && (isMany || type !== TYPES.json)) {
    if (least) throw refusal(name, "it is required");
    return { name, items };
  }
  if (shape === "map") {
    for (const [key, each] of pairsOf(name, value)) items.push({ key, ...(await itemOf(field, name, each, context)) });
  } else {
    if (isMany && !Array.isArray(value)) throw refusal(name, "it is no list");
    for (const each of isMany ? (value as unknown[]) : [value]) items.push(await itemOf(field, name, each, context));
  }
  if (items.length < least) throw refusal(name, `it needs at least ${least}`);
  if (items.length > most) throw refusal(name, `it holds at most ${most}`);
  return { name, items };
}

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return types.isMap(value) ? value.size === 0 : value === undefined || value === null;
}

/** Why a parsed line has not given a field what was wanted, if it has not. */
export function mismatch(command: ParsedCommand, field: FieldNode, { name, items }: Wanted): UsageError | undefined {
  const filled = command.fields.get(field);
  const isCallback = isOption(field) && field.callback;
  if (!items.length) {
    if (isCallback ? !filled : isEmpty(readField(command, field))) return undefined;
    return refusal(name, "nothing on a line empties it");
  }
  const given = filled?.source === "argv" ? filled.items : [];
  const arrived =
    given.length === items.length &&
    given.every(({ key, text = "", file }, index) => {
      const pair = field.shape === "map" && key === undefined ? splitPair(text, field.delimiter) : [key, text];
      return file === undefined && pair?.[0] === items[index]!.key && pair?.[1] === items[index]!.text;
    });
  if (!arrived) {
    return isOption(field)
      ? refusal(name, "its words would be split or read in another way")
      : refusal(name, "its words would be taken for something else", "give each argument before it a value too");
  }
  const values = filled!.values.map((value) => (field.shape === "map" ? (value as unknown[])[1] : value));
  if (items.every((item, index) => !("value" in item) || isSame(field.type, item.value, values[index])))
    return undefined;
  const hint = field.type.finishDefault && "write the whole path in place of ~";
  return refusal(name, `its text reads back as another ${field.type.name}`, hint);
}

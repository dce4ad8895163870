// Checks a value as its option's flag would be checked, and works out how the file is to hold it.
import { dirname, isAbsolute, relative, resolve } from "node:path";
import {
  checkCount,
  combineViolations,
  type Context,
  conversionFor,
  convertItems,
  formatValue,
  internalsOf,
  message,
  type OptionNode,
  type ParsedCommand,
  problem,
  type RawValue,
  splitItems,
  splitPair,
  TYPES,
  valueInputs,
} from "@tagline/core";
import { type Literal, type Place, type Plain, takesPath, textOrNumber, tidy } from "@tagline/config-read";
import type { ConfigKey } from "./config-key.js";

/** The items in the arguments of `config set`. */
export function itemsFromTexts({ option, entry }: ConfigKey, texts: readonly string[]): RawValue[] {
  if (entry !== undefined) return texts.map((text) => ({ text, key: entry }));
  return texts.flatMap((text) => splitItems(option, { text }));
}

function itemFromValue({ type }: OptionNode, value: unknown): RawValue {
  if (typeof value === "string" && type !== TYPES.json) return { text: value };
  // An object would be saved as "[object Object]", and `null` as "null".
  const isText =
    type === TYPES.json || (value !== null && (typeof value !== "object" || type.format || type.yields === "object"));
  if (isText) return { text: formatValue(type, value) };
  return { text: "", malformed: message("expected.type", { type: type.name }) };
}

/** The items in a value that a program has passed to `writeConfig`. */
export function itemsFromValue({ option, entry }: ConfigKey, value: unknown): RawValue[] {
  if (entry !== undefined) return [{ ...itemFromValue(option, value), key: entry }];
  if (option.shape === "list") return [value].flat().map((item) => itemFromValue(option, item));
  if (option.shape !== "map" || typeof value !== "object" || !value) return [itemFromValue(option, value)];
  if (Array.isArray(value)) return value.map((item) => itemFromValue(option, item));
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return entries.map(([key, item]) => ({ ...itemFromValue(option, item), key: String(key) }));
}

/** A relative path was meant from the working directory, but will be read from the file's. */
function pathForFile(text: string, ctx: Context, place: Place): string {
  if (text === "-" || /^~($|[/\\])/.test(text) || isAbsolute(text)) return text;
  const absolute = resolve(ctx.cwd, text);
  // A project's file must work wherever the project is checked out.
  return place.scope === "project" ? relative(dirname(place.path), absolute) || "." : absolute;
}

/** Returns what to write, or throws a `Problem`. `owner` is the filled command that declares the option. */
export async function checkValue(
  ctx: Context,
  { option, entry }: ConfigKey,
  given: readonly RawValue[],
  owner: ParsedCommand,
  place: Place,
): Promise<Literal> {
  const { settings } = internalsOf(ctx).grammar;
  const name = option.configKey ?? "";
  const holdsOne = entry !== undefined || option.shape === "single" || option.shape === "counter";
  if (holdsOne && given.length > 1) {
    throw problem(message("extra-argument.too-many", { name, most: 1, count: given.length }));
  }
  const items = given.map((item) => ({ ...item, name, text: tidy(option, item.text ?? "") }));
  if (option.trueIfBare && /^(true|false)$/.test(items[0]?.text ?? "")) return items[0]?.text === "true";
  const conversion = conversionFor(owner, option, valueInputs(settings, ctx));
  const values = await convertItems(conversion, items);
  const violation = !holdsOne && checkCount(option, { source: "argv", items, values }, owner.depth, settings);
  if (violation) throw combineViolations([violation]);

  // The text is kept as it was given, since `5m` and `~/data` say more than what they convert to.
  function toPlain(text: string, value: unknown): Plain {
    if (option.type === TYPES.boolean) return Boolean(value);
    return takesPath(option) ? pathForFile(text, ctx, place) : textOrNumber(option.type, text);
  }

  if (option.shape !== "map") {
    const plains = items.map(({ text }, index) => toPlain(text, values[index]));
    return option.shape === "list" ? plains : plains[0]!;
  }
  const entries = items.map(({ key, text }, index) => {
    const [entryKey, value] = values[index] as [string, unknown];
    return [entryKey, toPlain(key === undefined ? splitPair(text, option.delimiter)![1] : text, value)] as const;
  });
  return entry === undefined ? new Map(entries) : entries[0]![1];
}

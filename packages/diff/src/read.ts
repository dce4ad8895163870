// Reads a stored manifest, of this release or an earlier one.
import { escaped, messageOf, quote, UsageError } from "@tagline/core";
import { type Manifest, MANIFEST_VERSION } from "@tagline/manifest";

type Json = Record<string, unknown>;

/** The keys that every release writes, with their kinds. */
const FIELD = { field: "string", type: "string", shape: "string", valueName: "string", least: "number" };
const KINDS = {
  top: { name: "string", optionStyle: "string", command: "object" },
  command: { name: "string", aliases: "list", options: "list", slots: "list", commands: "list" },
  option: { ...FIELD, longs: "list", shorts: "list", value: "string", xor: "list", and: "list" },
  slot: FIELD,
};
const LISTS = ["topics", "oldNames", "choices", "defaultValues", "variables", "negatives", "requires", "conflicts"];

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "list" : value === null ? "null" : typeof value;
}

function checked(value: unknown, kinds: Record<string, string>, where: string): Json {
  if (kindOf(value) !== "object") throw new Error(`${where} is no object`);
  const object = value as Json;
  const lists = LISTS.filter((key) => key in object).map((key) => [key, "list"] as const);
  for (const [key, kind] of [...Object.entries(kinds), ...lists])
    if (kindOf(object[key]) !== kind) throw new Error(`${where}.${key} is no ${kind}`);
  return object;
}

// Each of the next three gives the keys that an earlier release did not write the values that they had then.
// What cannot be known stays absent: `defaultValues`, `hasDefault`, `optionalValue`, `envSeparator` and the like.

function fieldOf(field: Json): Json {
  return { csv: false, fromFile: false, variables: field["env"] ? [field["env"]] : [], ...field };
}

function optionOf(option: Json): Json {
  const count = Number(option["value"] === "required");
  const negatives = option["negatable"] ? (option["longs"] as string[]).map((long) => `no-${long}`) : [];
  const takes = { least: count, most: count };
  return { oldNames: [], takes, dashValue: false, negatives, requires: [], conflicts: [], ...fieldOf(option) };
}

function commandOf(value: unknown, where: string): Json {
  const command = checked(value, KINDS.command, where);
  const each = (key: string, read: (item: unknown, where: string) => Json): Json[] =>
    (command[key] as unknown[]).map((item, index) => read(item, `${where}.${key}[${index}]`));
  return {
    oldNames: [],
    raw: false,
    ...command,
    options: each("options", (item, at) => optionOf(checked(item, KINDS.option, at))),
    slots: each("slots", (item, at) => ({ afterDashes: false, ...fieldOf(checked(item, KINDS.slot, at)) })),
    commands: each("commands", commandOf),
  };
}

/** `name` is the file's, for errors. */
export function readManifest(text: string, name: string): Manifest {
  let hint = "write one with: tagline docs ENTRY --json";
  try {
    const top = JSON.parse(text) as Json | null;
    const version = top?.["manifestVersion"];
    if (typeof version !== "number") throw new Error("it has no manifestVersion");
    if (version !== MANIFEST_VERSION) {
      hint = "update tagline";
      throw new Error(`its manifestVersion is ${version}, not ${MANIFEST_VERSION}`);
    }
    const command = commandOf(checked(top, KINDS.top, "manifest")["command"], "command");
    return { topics: [], plugins: [], ...top, command } as unknown as Manifest;
  } catch (error) {
    throw new UsageError(`cannot read ${quote(name)} as a manifest: ${escaped(messageOf(error))}`, { hint });
  }
}

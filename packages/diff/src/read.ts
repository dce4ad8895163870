// Reads a stored manifest, of this release or an earlier one.
import { COMMAND_TAGS, escaped, messageOf, OPTION_TAGS, quote, SLOT_TAGS, UsageError } from "@tagline/core";
import {
  COMMAND_ROWS,
  type Manifest,
  MANIFEST_VERSION,
  type ManifestField,
  OPTION_ROWS,
  SLOT_ROWS,
  type TagRow,
} from "@tagline/manifest";

type Json = Record<string, unknown>;
type Kinds = Readonly<Record<string, string>>;

// The keys that every release writes, with their kinds.
const TOP_KEYS = { name: "string", optionStyle: "string", command: "object" };
const COMMAND_KEYS = { name: "string", aliases: "list", options: "list", slots: "list", commands: "list" };
const FIELD_KEYS = { field: "string", type: "string", shape: "string", valueName: "string", least: "number" };
const OPTION_KEYS = { ...FIELD_KEYS, longs: "list", shorts: "list", value: "string", xor: "list", and: "list" };

/** The keys that may be absent, with the kinds that they have otherwise. */
const OPTIONAL_KEYS: Kinds = {
  topics: "list",
  oldNames: "list",
  choices: "list",
  defaultValues: "list",
  variables: "list",
  negatives: "list",
  requires: "list",
  conflicts: "list",
  alternatives: "list",
  takes: "object",
  output: "object",
};

function jsonKind(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "list" : typeof value;
}

function checkKind(value: unknown, kind: string, where: string): void {
  if (jsonKind(value) !== kind) throw new Error(`${where} is not ${kind === "object" ? "an" : "a"} ${kind}`);
}

function checkObject(value: unknown, keys: Kinds, where: string): Json {
  checkKind(value, "object", where);
  const object = value as Json;
  for (const [key, kind] of Object.entries(keys)) checkKind(object[key], kind, `${where}.${key}`);
  for (const [key, kind] of Object.entries(OPTIONAL_KEYS)) {
    if (key in object) checkKind(object[key], kind, `${where}.${key}`);
  }
  return object;
}

/** A manifest from before a tag existed lacks its key, and every program then had the tag's default. */
function copiedDefaults<Tag extends string>(rows: Record<Tag, TagRow>, tags: Record<NoInfer<Tag>, object>): Json {
  const copied = (Object.keys(rows) as Tag[]).filter((tag) => rows[tag].manifest === "copy");
  return Object.fromEntries(copied.map((tag) => [tag, (tags[tag] as { default?: unknown }).default]));
}

const OPTION_DEFAULTS = copiedDefaults(OPTION_ROWS, OPTION_TAGS);
const SLOT_DEFAULTS = copiedDefaults(SLOT_ROWS, SLOT_TAGS);
const COMMAND_DEFAULTS = copiedDefaults(COMMAND_ROWS, COMMAND_TAGS);

/**
 * Whether these fields are from after the first release. That one did not write `hasDefault`, `defaultValues`, `base`,
 * `optionalValue`, `envSeparator` and the like, and their values cannot be worked out.
 */
export function haveAllKeys(...fields: ManifestField[]): boolean {
  return fields.every((field) => "hasDefault" in field);
}

function readField(field: Json): Json {
  return { variables: field["env"] ? [field["env"]] : [], ...field };
}

function readSlot(value: unknown, where: string): Json {
  return { ...SLOT_DEFAULTS, ...readField(checkObject(value, FIELD_KEYS, where)) };
}

function readOption(value: unknown, where: string): Json {
  const option = checkObject(value, OPTION_KEYS, where);
  const count = option["value"] === "required" ? 1 : 0;
  return {
    ...OPTION_DEFAULTS,
    oldNames: [],
    takes: { least: count, most: count },
    negatives: option["negatable"] ? (option["longs"] as string[]).map((long) => `no-${long}`) : [],
    requires: [],
    conflicts: [],
    ...readField(option),
  };
}

function readCommand(value: unknown, where: string): Json {
  const command = checkObject(value, COMMAND_KEYS, where);
  const readList = (key: string, readItem: (item: unknown, where: string) => Json): Json[] =>
    (command[key] as unknown[]).map((item, index) => readItem(item, `${where}.${key}[${index}]`));
  return {
    ...COMMAND_DEFAULTS,
    oldNames: [],
    ...command,
    options: readList("options", readOption),
    slots: readList("slots", readSlot),
    commands: readList("commands", readCommand),
  };
}

/** Returns a manifest in which the keys that an earlier release did not write are filled in. `name` is the file's. */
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
    const command = readCommand(checkObject(top, TOP_KEYS, "manifest")["command"], "command");
    return { topics: [], plugins: [], ...top, command } as unknown as Manifest;
  } catch (error) {
    throw new UsageError(`cannot read ${quote(name)} as a manifest: ${escaped(messageOf(error))}`, { hint });
  }
}

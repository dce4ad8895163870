import type { Source } from "../declare/context.js";
import { escaped } from "../quote.js";
import type { Settings } from "../settings.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { cellsOf } from "./csv.js";
import { checkLimit, MOST_VALUES } from "./limit.js";
import type { Spelled } from "./spelling.js";

/** One value, as text. */
export interface Entry {
  /** Absent for a bare counter, which counts one more. */
  readonly text: string | undefined;
  /** A map's key, where the source holds it apart from the value. */
  readonly key?: string | undefined;
  /** The option's name as it was typed. */
  readonly name?: string | undefined;
  /** The variable, or the file and line. */
  readonly from?: string | undefined;
  /** The file that holds the text, until it has been read. `-` is stdin. */
  readonly file?: string | undefined;
  /** What is wrong with the text, if it could not be split into items. */
  readonly problem?: string;
  /** Whether the text may be a part of a secret slot's value, which was read as an option. */
  readonly maybeSecret?: boolean | undefined;
}

/** All that one source gives for one field. */
export interface Supply {
  readonly source: Source;
  readonly entries: readonly Entry[];
  /** The folder that relative paths start from, if it is a config file's. */
  readonly directory?: string;
  /** The `--no-` name that has emptied the field, if no value followed it. */
  readonly emptiedBy?: string | undefined;
}

/** A source below the command line. `depth` is the position on the path of the field's command. */
export type Layer = (field: FieldNode, depth: number) => Supply | undefined;

/** The variables that a field reads, of which the first that is set counts. */
export function variablesOf(field: FieldNode, { envPrefix }: Settings): readonly string[] {
  return envPrefix && field.envSuffix ? [`${envPrefix.replace(/_$/, "")}_${field.envSuffix}`] : (field.env ?? []);
}

/** The first of a field's variables. */
export function variableOf(field: FieldNode, settings: Settings): string | undefined {
  return variablesOf(field, settings)[0];
}

/** Splits a map's entry at its `delimiter`, or else at the first `:` or `=`. */
export function splitPair(text: string, delimiter?: string): [key: string, value: string] | undefined {
  const end = delimiter ? text.indexOf(delimiter) : text.search(/[:=]/);
  return end < 0 ? undefined : [text.slice(0, end), text.slice(end + (delimiter?.length ?? 1))];
}

/** One text as the entries that its field's `csv` or `separator` makes of it. */
export function itemsOf(field: FieldNode, entry: Entry, separator = (field as Partial<OptionNode>).separator): Entry[] {
  const { text, key } = entry;
  if (text === undefined || key !== undefined || !(separator || field.csv)) return [entry];
  const items = !text ? [] : separator ? text.split(separator, MOST_VALUES + 1) : cellsOf(text, MOST_VALUES + 1);
  checkLimit(items?.length ?? 0, `values for ${escaped(entry.name ?? entry.from ?? `<${field.valueName}>`)}`);
  const problem = `expected a CSV row, such as a,"b, c"`;
  return items ? items.map((item) => ({ ...entry, text: item })) : [{ ...entry, problem }];
}

/** An entry for which `fromFile` has told `@PATH` from `@@text`. */
function marked(entry: Entry): Entry {
  const { text = "" } = entry;
  if (text[0] !== "@") return entry;
  return text[1] === "@" ? { ...entry, text: text.slice(1) } : { ...entry, file: text.slice(1) };
}

/** The entries of one word of the command line. In a map, `fromFile` also takes `KEY=@PATH`. */
export function typedEntries(field: FieldNode, typed: Entry): Entry[] {
  if (!field.fromFile) return itemsOf(field, typed);
  const entry = marked(typed);
  if (entry.file !== undefined) return [entry];
  return itemsOf(field, entry).map((item) => {
    const pair = field.shape === "map" && item.key === undefined && splitPair(item.text!, field.delimiter);
    return pair && pair[1][0] === "@" ? marked({ ...item, key: pair[0], text: pair[1] }) : item;
  });
}

/** The entries of one occurrence of an option. */
export function entriesOf({ option, name, text, key, negated, maybeSecret }: Spelled): Entry[] {
  if (text !== undefined) return typedEntries(option, { name, text, key, maybeSecret });
  if (option.flag) return [{ name, text: option.shape === "counter" ? undefined : String(!negated) }];
  return negated || option.optionalValue === undefined ? [] : itemsOf(option, { name, text: option.optionalValue });
}

/** The environment as a layer. `describe` says where a variable is set, for errors. */
export function envLayer(
  env: Readonly<Record<string, string | undefined>>,
  settings: Settings,
  describe = (variable: string): string => variable,
): Layer {
  const read = (variable: string): string | undefined =>
    typeof env[variable] === "string" ? env[variable] : undefined;
  return (field) => {
    for (const variable of variablesOf(field, settings)) {
      const text = read(variable);
      if (text)
        return { source: "env", entries: itemsOf(field, { text, from: describe(variable) }, field.envSeparator) };
      const file = field.fromFile && read(`${variable}_FILE`);
      if (file) return { source: "env", entries: [{ text: "", file, from: describe(`${variable}_FILE`) }] };
    }
    return undefined;
  };
}

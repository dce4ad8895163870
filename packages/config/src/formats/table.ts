import { basename } from "node:path";
import { CONFIG_FORMATS } from "@tagline/core";
import type { Doubt, Item } from "../document.js";
import { LineError } from "../line-error.js";
import { readIni } from "./ini.js";
import { readJson } from "./json.js";
import { readToml } from "./toml.js";
import { readYaml } from "./yaml.js";

export type FormatName = (typeof CONFIG_FORMATS)[number];

interface Format {
  readonly extensions: readonly string[];
  read(source: string): Item | Promise<Item>;
}

export const FORMATS: Readonly<Record<FormatName, Format>> = {
  toml: { extensions: ["toml"], read: readToml },
  yaml: { extensions: ["yaml", "yml"], read: readYaml },
  json: { extensions: ["json", "jsonc"], read: readJson },
  ini: { extensions: ["ini", "conf", "cfg"], read: readIni },
};

export function formatWith(extension: string): FormatName | undefined {
  return CONFIG_FORMATS.find((name) => FORMATS[name].extensions.includes(extension.toLowerCase()));
}

/** The format of a file's last known extension, so that `config.toml.bak` is TOML. */
export function formatOfPath(path: string): FormatName | undefined {
  return basename(path).split(".").slice(1).map(formatWith).findLast(Boolean);
}

/** Characters that word processors and web pages put in, and that look like the ones a format needs. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f\u3000]/, "a no-break or wide space; type a plain one"],
  [/[\u2018\u2019\u201c\u201d]/, "a curly quote; type a straight one"],
  [/[\u200b-\u200d\u2060]/, "an invisible character; type the line again"],
];

async function readAs(format: FormatName, source: string): Promise<Item> {
  try {
    return await FORMATS[format].read(source);
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const text = source.split("\n", error.line).at(-1)!;
    const found = LOOKALIKES.find(([pattern]) => pattern.test(text));
    throw found ? new LineError(error.line, error.message, `the line holds ${found[1]}`) : error;
  }
}

/** What TOML reads otherwise than INI does: text in single quotes, and a number or boolean with a comment close behind. */
const TOML_VALUE = /^(?:'[^']*'\s*(?:#|$)|'''|(?:[\d.+-]+|true|false)#)/;

/** Gives a doubt to those values of an INI document that were likely written as TOML. */
function doubted(item: Item, doubt: Doubt): Item {
  if (item.kind === "table")
    return { ...item, pairs: item.pairs.map((pair) => ({ ...pair, value: doubted(pair.value, doubt) })) };
  return item.kind === "scalar" && item.form === "bare" && TOML_VALUE.test(item.text) ? { ...item, doubt } : item;
}

/** Reads a file in the format that its name gives or, as for a pipe or `.toolrc`, that its content shows. */
export async function readDocument(path: string, source: string): Promise<[FormatName, Item]> {
  const first = /^[ \t]*([^\s#;].*)/m.exec(source)?.[1] ?? "";
  const shown = /^(\{|\/[/*])/.test(first) ? "json" : /^(---|%YAML|[^=[:]+:(\s|$))/.test(first) ? "yaml" : undefined;
  const format = formatOfPath(path) ?? shown;
  if (format) return [format, await readAs(format, source)];
  try {
    return ["toml", await readToml(source)];
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const doubt = {
      message: `this value reads differently as TOML, but the file is read as INI, since line ${error.line} is not TOML`,
      hint: "give the file the extension .toml or .ini, or put the value in double quotes",
    };
    return ["ini", doubted(readIni(source), doubt)];
  }
}

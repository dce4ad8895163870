import { basename } from "node:path";
import { CONFIG_FORMATS, message } from "@tagline/core";
import type { Item, Warning } from "../document.js";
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

const FORMATS: Readonly<Record<FormatName, Format>> = {
  toml: { extensions: ["toml"], read: readToml },
  yaml: { extensions: ["yaml", "yml"], read: readYaml },
  json: { extensions: ["json", "jsonc"], read: readJson },
  ini: { extensions: ["ini", "conf", "cfg"], read: readIni },
};

export function formatForExtension(extension: string): FormatName | undefined {
  return CONFIG_FORMATS.find((name) => FORMATS[name].extensions.includes(extension.toLowerCase()));
}

/** The format of a file's last known extension, so that `config.toml.bak` is TOML. */
export function formatForPath(path: string): FormatName | undefined {
  return basename(path).split(".").slice(1).map(formatForExtension).findLast(Boolean);
}

/** JSON and YAML show in a file's first line. TOML and INI look alike. */
function formatForContent(source: string): FormatName | undefined {
  const first = /^[ \t]*([^\s#;].*)/m.exec(source)?.[1] ?? "";
  if (/^(\{|\/[/*])/.test(first)) return "json";
  return /^(---|%YAML|[^=[:]+:(\s|$))/.test(first) ? "yaml" : undefined;
}

/** Characters that word processors and web pages put in, and that look like the ones a format needs. */
const LOOKALIKES = [
  ["space", /[\u00a0\u2007\u202f\u3000]/],
  ["quote", /[\u2018\u2019\u201c\u201d]/],
  ["invisible", /[\u200b-\u200d\u2060]/],
] as const;

export async function readAs(format: FormatName, source: string): Promise<Item> {
  try {
    return await FORMATS[format].read(source);
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const text = source.split("\n", error.line).at(-1) ?? "";
    const found = LOOKALIKES.find(([, pattern]) => pattern.test(text))?.[0];
    throw found ? new LineError(error.line, error.problem, message("hint.config-lookalike", { found })) : error;
  }
}

/** What TOML reads otherwise than INI does: text in single quotes, and a number or boolean with a comment close behind. */
const TOML_VALUE = /^(?:'[^']*'\s*(?:#|$)|'''|(?:[\d.+-]+|true|false)#)/;

/** Adds a warning to those values of an INI document that were probably written as TOML. */
function markTomlValues(item: Item, warning: Warning): Item {
  if (item.kind === "table") {
    return { ...item, pairs: item.pairs.map((pair) => ({ ...pair, value: markTomlValues(pair.value, warning) })) };
  }
  return item.kind === "scalar" && item.form === "bare" && TOML_VALUE.test(item.text) ? { ...item, warning } : item;
}

/** Reads a file in the format that its name says or, as for a pipe or `.toolrc`, that its content shows. */
export async function readAnyFormat(path: string, source: string): Promise<{ format: FormatName; top: Item }> {
  const format = formatForPath(path) ?? formatForContent(source);
  if (format) return { format, top: await readAs(format, source) };
  try {
    return { format: "toml", top: await readToml(source) };
  } catch (error) {
    if (!(error instanceof LineError)) throw error;
    const warning = { message: message("warning.config-not-toml", { line: error.line }) };
    return { format: "ini", top: markTomlValues(readIni(source), warning) };
  }
}

import { dirname } from "node:path";
import { type Entry, type FieldNode, type Layer, quote } from "@tagline/core";
import { isNull, type Pair, type Table } from "./document.js";
import { entriesFrom, mapEntry } from "./entries.js";
import { LineError, within } from "./line-error.js";
import { readDocument } from "./formats/table.js";
import type { Keys, Meaning } from "./keys.js";
import { checkLimits, MOST_LEVELS, tooDeep } from "./limits.js";
import { type Pipes, type Place, readTextFile } from "./text-file.js";

/** What a file gives one option. */
interface Setting {
  /** The depth of the command in whose section it stands. */
  readonly depth: number;
  readonly line: number;
  readonly entries: Entry[];
}

/** Hears of an unknown key. The error is made on demand, since finding its hint takes time. */
export type OnUnknown = (describe: () => LineError) => void;

function gather(top: Table, keys: Keys, file: string, repeats: boolean, onUnknown: OnUnknown): Map<FieldNode, Setting> {
  const settings = new Map<FieldNode, Setting>();

  const set = ({ options, depth, entry }: Extract<Meaning, { is: "option" }>, { key, line, value }: Pair): void => {
    const option = options[0]!;
    if (options.length > 1) {
      const hint = `write ${options.map(({ configKey }) => configKey).join(" or ")}`;
      throw new LineError(line, `${quote(key)} could mean more than one option`, hint);
    }
    // An INI section whose lines are all comments sets nothing.
    if (isNull(value) || (repeats && value.kind === "table" && !value.pairs.length)) return;
    let setting = settings.get(option);
    if (setting && setting.depth > depth) return;
    if (!setting || setting.depth < depth) settings.set(option, (setting = { depth, line, entries: [] }));
    else if (!repeats && entry === undefined)
      throw new LineError(line, `${quote(key)} is already set on line ${setting.line}`);
    for (const { line, ...given } of entry === undefined
      ? entriesFrom(option, value)
      : [mapEntry(option, entry, value)]) {
      setting.entries.push({ ...given, name: option.configKey!, from: `${file}:${line}` });
    }
  };

  const walk = ({ pairs }: Table, above: readonly string[]): void => {
    for (const pair of pairs) {
      const { key, line, value } = pair;
      if (key === "$schema" && !above.length) continue;
      const parts = above.concat(key.split("."));
      if (parts.length > MOST_LEVELS) throw tooDeep(line);
      const isTable = value.kind === "table";
      const meaning = keys.meaningOf(parts, isTable || isNull(value));
      if (meaning.is === "option") set(meaning, pair);
      else if (meaning.is === "section" && isTable) walk(value, parts);
      else if (meaning.is === "unknown" && !(isTable && !value.pairs.length)) {
        onUnknown(() => {
          if (!isTable && keys.meaningOf(parts, true).is === "section") {
            return new LineError(line, `${quote(key)} is a section, so it holds keys and not a value`);
          }
          // After a mistyped separator, the key runs on into its value, which may be a secret.
          const shown = key.replace(isTable ? /([:=]).+/s : /([:=\s]).+/s, "$1...");
          return new LineError(
            line,
            `unknown ${isTable ? "section" : "key"} ${quote(shown)}`,
            keys.hintFor(meaning, key),
          );
        });
      }
    }
  };
  walk(top, []);
  return settings;
}

/** Reads one config file as a source of values. */
export function fileLayer(place: Place, pipes: Pipes, keys: Keys, onUnknown: OnUnknown): Promise<Layer> {
  return within(place.name, async (): Promise<Layer> => {
    const { text, checkText } = readTextFile(place, pipes);
    const [format, top] = await readDocument(place.path, text);
    checkLimits(top, checkText);
    if (top.kind !== "table") throw new LineError(top.line, "expected keys with values at the top of the file");
    const settings = gather(top, keys, place.name, format === "ini", onUnknown);
    // A pipe, as from `<(command)`, is in no folder of the user's.
    const base = /^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(place.path) ? {} : { directory: dirname(place.path) };
    return (field) => {
      const entries = settings.get(field)?.entries;
      return entries && { source: "config", entries, ...base };
    };
  });
}

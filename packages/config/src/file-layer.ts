import { dirname } from "node:path";
import { type RawValue, type FieldNode, type Layer, quote } from "@tagline/core";
import { isNull, type OnDoubt, type Pair, type Table } from "./document.js";
import { entriesFrom, mapEntry } from "./entries.js";
import { LineError, within } from "./line-error.js";
import { readDocument } from "./formats/table.js";
import { fold, type Keys, type Meaning } from "./keys.js";
import {
  checkLimits,
  LONGEST_KEY,
  MOST_DOTS,
  MOST_LEVELS,
  MOST_VALUES,
  tooDeep,
  tooMany,
  tooManyDots,
} from "./limits.js";
import { type Pipes, type Place, readTextFile } from "./text-file.js";

/** What a file gives one option. */
interface Setting {
  /** The depth of the command in whose section it stands. */
  readonly depth: number;
  readonly line: number;
  readonly entries: RawValue[];
}

/** Hears of what is wrong with a file, short of an error. */
export interface Listener {
  /** The error is made on demand, since finding its hint takes time. */
  onUnknown(describe: () => LineError): void;
  readonly onDoubt: OnDoubt;
}

function gather(top: Table, keys: Keys, file: string, repeats: boolean, listener: Listener): Map<FieldNode, Setting> {
  const settings = new Map<FieldNode, Setting>();
  let [entries, dots] = [0, 0];

  const set = ({ options, depth, entry }: Extract<Meaning, { is: "option" }>, { key, line, value }: Pair): void => {
    const option = options[0]!;
    if (options.length > 1) {
      const hint = `write ${options.map(({ configKey }) => configKey).join(" or ")}`;
      throw new LineError(line, `${quote(key)} could mean more than one option`, hint);
    }
    if (value.kind === "scalar" && isNull(value) && value.doubt) listener.onDoubt(line, value.doubt);
    // An INI section whose lines are all comments sets nothing.
    if (isNull(value) || (repeats && value.kind === "table" && !value.pairs.length)) return;
    const old = option.oldNames.find(({ name }) => `.${fold(name)}`.endsWith(`.${fold(key)}`));
    if (old?.deprecated && !`.${fold(option.configKey!)}`.endsWith(`.${fold(key)}`)) {
      const hint = old.deprecated === true ? `use ${option.configKey}` : old.deprecated;
      listener.onDoubt(line, { message: `${quote(key)} is deprecated`, hint });
    }
    let setting = settings.get(option);
    if (setting && setting.depth > depth) return;
    if (!setting || setting.depth < depth) settings.set(option, (setting = { depth, line, entries: [] }));
    else if (!repeats && entry === undefined)
      throw new LineError(line, `${quote(key)} is already set on line ${setting.line}`);
    for (const { line, doubt, ...given } of entry === undefined
      ? entriesFrom(option, value)
      : [mapEntry(option, entry, value)]) {
      if (++entries > MOST_VALUES) throw tooMany(line);
      if (doubt) listener.onDoubt(line, doubt);
      setting.entries.push({ ...given, name: option.configKey!, origin: `${file}:${line}` });
    }
  };

  /** An indented line that starts with an option's name was likely meant to set it. */
  const checkContinuation = ({ value }: Pair, above: readonly string[]): void => {
    for (const { text, line } of (value.kind === "scalar" && value.more) || []) {
      const name = /^[\w-]{1,80}(?=:\s|$)/.exec(text)?.[0];
      if (name && keys.meaningOf([...above, name], false).is === "option") {
        listener.onDoubt(line, {
          message: "this indented line continues the value above it",
          hint: "to set an option, write key = value",
        });
      }
    }
  };

  const describeUnknown = (
    { key, line, value, indented }: Pair,
    parts: readonly string[],
    hint?: string,
  ): LineError => {
    const isTable = value.kind === "table";
    if (!isTable && keys.meaningOf(parts, true).is === "section") {
      return new LineError(line, `${quote(key)} is a section, so it holds keys and not a value`);
    }
    // The key may be the rest of a secret above it, or, after a mistyped separator, run on into its own value.
    if (indented)
      return new LineError(
        line,
        "unknown key",
        hint ?? "to continue the value above with a line that holds =, put that line in double quotes",
      );
    const shown = key.replace(isTable ? /([:=]).+/s : /([:=\s]).+/s, "$1...");
    return new LineError(line, `unknown ${isTable ? "section" : "key"} ${quote(shown)}`, hint);
  };

  const walk = ({ pairs }: Table, above: readonly string[]): void => {
    for (const pair of pairs) {
      const { key, line, value } = pair;
      if (key === "$schema" && !above.length) continue;
      const parts = above.concat(key.split(".", MOST_LEVELS + 1));
      if (parts.length > MOST_LEVELS) throw tooDeep(line);
      if ((dots += parts.length - 1) > MOST_DOTS) throw tooManyDots(line);
      if (parts.join(".").length > LONGEST_KEY)
        throw new LineError(line, `a key is longer than ${LONGEST_KEY} characters`);
      const isTable = value.kind === "table";
      const meaning = keys.meaningOf(parts, isTable || isNull(value));
      if (meaning.is === "option") {
        set(meaning, pair);
        checkContinuation(pair, above);
      } else if (meaning.is === "section" && isTable) walk(value, parts);
      else if (meaning.is === "unknown" && !(isTable && !value.pairs.length)) {
        const hint = (): string | undefined => keys.hintFor(meaning, key);
        // A single value under a near miss of a key is a slip, even if it has an anchor too.
        const isSpare =
          pair.holdsAnchors && (value.kind !== "scalar" || key.startsWith("x-") || !hint()?.startsWith("did you mean"));
        if (!isSpare) listener.onUnknown(() => describeUnknown(pair, parts, hint()));
      }
    }
  };
  walk(top, []);
  return settings;
}

/** Reads one config file as a source of values. */
export function fileLayer(place: Place, pipes: Pipes, keys: Keys, listener: Listener): Promise<Layer> {
  return within(place.name, async (): Promise<Layer> => {
    const { text, checkText } = readTextFile(place, pipes);
    const [format, top] = await readDocument(place.path, text);
    checkLimits(top, checkText);
    if (top.kind !== "table") throw new LineError(top.line, "expected keys with values at the top of the file");
    const settings = gather(top, keys, place.name, format === "ini", listener);
    // A pipe, as from `<(command)`, is in no folder of the user's.
    const base = /^\/(dev|proc\/self)\/(fd\/|stdin$)/.test(place.path) ? {} : { directory: dirname(place.path) };
    return (field) => {
      const entries = settings.get(field)?.entries;
      return entries && { source: "config", items: entries, ...base };
    };
  });
}

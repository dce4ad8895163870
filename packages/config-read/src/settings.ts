// Gathers what one file sets, for the commands on one path.
import { type FieldNode, type Message, message, type OptionNode } from "@tagline/core";
import { isNull, type Pair } from "./document.js";
import { hintForUnknownKey, shownKey } from "./key-hints.js";
import { fold, isMainSection, type Keys, type OptionKey, type UnknownKey } from "./keys.js";
import { checkLimit } from "./limits.js";
import { LineError } from "./line-error.js";
import type { Document } from "./parse-file.js";
import { type FileValue, readValues } from "./values.js";
import { type Visit, walkKeys } from "./walk.js";

/** What a file sets one option to. */
export interface Setting {
  /** The depth of the command in whose section it stands. A deeper section overrides the others. */
  readonly depth: number;
  readonly line: number;
  readonly values: FileValue[];
}

/** Decides what becomes of each thing that is wrong with a file. */
export interface Policy {
  /** The error is made on demand, since finding its hint takes time. `key` is absent if it is not safe to show. */
  onUnknownKey(describe: () => LineError, key: string | undefined): void;
  /** Is called for a known key that cannot be used. If it returns, the key is skipped. */
  onBadKey(error: LineError): void;
  onWarning(line: number, warning: Message): void;
  /** Whether the file may set an option. */
  allows(option: OptionNode): boolean;
}

function describeUnknown(keys: Keys, { pair, parts }: Visit, meaning: UnknownKey): LineError {
  const { key, line, value, isIndented } = pair;
  const isSection = value.kind === "table";
  if (!isSection && keys.lookUp(parts, true).is === "section") {
    return new LineError(line, message("config.section", { key: { quoted: key } }));
  }
  const hint = hintForUnknownKey(keys, meaning, key);
  // An indented line may be the rest of a secret above it, so its key is not shown.
  if (isIndented)
    return new LineError(line, message("config.unknown", { isSection }), hint ?? message("hint.config-quote"));
  return new LineError(line, message("config.unknown", { key: shownKey(key, isSection), isSection }), hint);
}

/** Whether a key that names nothing does no harm: it is an empty section, or is there to hold YAML anchors. */
function isHarmless(keys: Keys, { key, value, holdsAnchors }: Pair, meaning: UnknownKey): boolean {
  if (value.kind === "table" && !value.pairs.length) return true;
  if (!holdsAnchors) return false;
  if (value.kind !== "scalar" || key.startsWith("x-")) return true;
  // `prot: &p 80` is probably a typo for `port`, so it is reported although it defines an anchor.
  return hintForUnknownKey(keys, meaning, key)?.key !== "hint.did-you-mean";
}

/** The warning for a key that is a deprecated alias. */
function deprecationWarning({ oldNames, configKey = "" }: OptionNode, key: string): Message | undefined {
  const endsInKey = (name: string): boolean => `.${fold(name)}`.endsWith(`.${fold(key)}`);
  const deprecated = oldNames.find(({ name }) => endsInKey(name))?.deprecated;
  if (!deprecated || endsInKey(configKey)) return undefined;
  const advice = deprecated === true ? undefined : deprecated;
  return message("warning.deprecated", { name: { oneLine: key }, advice, current: configKey });
}

/** The lines under an INI value that start with an option's name, and so were probably meant to set it. */
function suspectContinuations(keys: Keys, { pair, parents }: Visit): number[] {
  const lines = (pair.value.kind === "scalar" && pair.value.continuations) || [];
  return lines.flatMap(({ text, line }) => {
    const name = /^[\w-]{1,80}(?=:\s|$)/.exec(text)?.[0];
    if (!name) return [];
    const parts = [...parents.flatMap(({ key }) => key.split(".")), name];
    return keys.lookUp(parts, false).is === "option" ? line : [];
  });
}

export function gatherSettings({ format, top }: Document, keys: Keys, policy: Policy): Map<FieldNode, Setting> {
  const settings = new Map<FieldNode, Setting>();
  const allowsRepeats = format === "ini";
  let count = 0;

  function assign({ key, line, value }: Pair, { option, candidates, depth, entry }: OptionKey): void {
    if (candidates.length > 1) {
      const names = candidates.map(({ configKey = "" }) => configKey);
      throw new LineError(line, message("config.ambiguous", { key: { quoted: key }, names }));
    }
    if (value.kind === "scalar" && isNull(value) && value.warning) policy.onWarning(line, value.warning.message);
    // An INI section whose lines are all comments sets nothing.
    if (isNull(value) || (format === "ini" && value.kind === "table" && !value.pairs.length)) return;
    if (!policy.allows(option)) {
      policy.onWarning(line, message("warning.config-project", { key: option.configKey ?? "" }));
      return;
    }
    const deprecation = deprecationWarning(option, key);
    if (deprecation) policy.onWarning(line, deprecation);

    const earlier = settings.get(option);
    if (earlier && earlier.depth > depth) return;
    if (earlier?.depth === depth && !allowsRepeats && entry === undefined) {
      throw new LineError(line, message("config.repeated", { key: { quoted: key }, line: earlier.line }));
    }
    const values = readValues(option, value, entry);
    // Such an option cannot be `false`, so that leaves it unset.
    if (values[0]?.isBare && values[0].text === "false") return;
    count += values.length;
    checkLimit("items", count, line);
    const setting = earlier?.depth === depth ? earlier : { depth, line, values: [] as FileValue[] };
    settings.set(option, setting);
    for (const each of values) {
      if (each.warning) policy.onWarning(each.line, each.warning.message);
      setting.values.push(each);
    }
  }

  for (const visit of walkKeys(top, keys)) {
    const { pair, meaning } = visit;
    if (meaning.is === "unknown" && !isHarmless(keys, pair, meaning)) {
      const isPlain =
        !pair.isIndented && visit.parts.every((part) => /^\w[\w-]{0,80}$/.test(part) || isMainSection(part));
      const key = isPlain ? visit.parts.filter((part) => !isMainSection(part)).join(".") : undefined;
      policy.onUnknownKey(() => describeUnknown(keys, visit, meaning), key);
    }
    if (meaning.is !== "option") continue;
    try {
      assign(pair, meaning);
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      policy.onBadKey(error);
    }
    for (const line of suspectContinuations(keys, visit)) policy.onWarning(line, message("warning.config-continued"));
  }
  return settings;
}

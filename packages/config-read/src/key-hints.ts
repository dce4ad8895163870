// What to say about a key that names nothing.
import { didYouMean, type Message, message, negativeNames, oldNameOf, type OptionNode, type Text } from "@tagline/core";
import { fold, type Keys, MAIN_SECTION, ownKeys, type UnknownKey } from "./keys.js";

/** A key as a message may show it. After a mistyped separator it runs on into its value, which may be a secret. */
export function shownKey(key: string, isSection: boolean): Text {
  return { quoted: key.replace(isSection ? /([:=]).+/s : /([:=\s]).+/s, "$1...") };
}

/** The hint for a key that is one of an option's names on the command line, but not its key. */
function hintForFlagName(option: OptionNode, folded: string): Message | undefined {
  const { configKey: key, longs, flag } = option;
  const matches = (name: string): boolean => fold(name) === folded;
  if (longs.some(matches) && !ownKeys(option).some(matches)) return message("hint.config-key", { key });
  if (key && negativeNames(option).some(matches)) return message("hint.config-negative", { key, isBoolean: flag });
  return undefined;
}

/** The keys, sections and commands that could stand in `section`, below the section of the command at `depth`. */
function namesInSection({ indexes, path }: Keys, depth: number, section: readonly string[]): string[] {
  const names = indexes.slice(0, depth + 1).flatMap(({ options, sections }) => {
    const current = [...options.values()].flat().filter(({ key, option }) => !option.hidden && !oldNameOf(option, key));
    return [...current.map(({ key }) => key), ...sections.values()];
  });
  const commands = path[depth]!.commands.filter(({ hidden }) => !hidden).map(({ name }) => name);
  return [...names, ...commands, MAIN_SECTION]
    .map((name) => name.split("."))
    .filter((parts) => section.every((part, index) => fold(part) === fold(parts[index] ?? "")))
    .map((parts) => parts.slice(section.length).join("."));
}

/** `written` is the key as its own line has it, without its sections. */
export function hintForUnknownKey(keys: Keys, { depth, parts }: UnknownKey, written: string): Message | undefined {
  const section = parts.slice(0, -written.split(".", parts.length).length);
  const name = parts.slice(section.length).join(".");
  const foldedKey = fold(parts.join("."));
  const foldedName = fold(name);
  for (const [owner, { options }] of keys.path.entries()) {
    for (const option of options) {
      const hint = hintForFlagName(option, foldedKey);
      if (hint) return hint;
      const { configKey, namespace } = option;
      if (!configKey || fold(configKey.slice(namespace.length)) !== foldedName) continue;
      const commands = keys.path.slice(1, owner + 1).map((command) => command.name);
      const home = [...commands, namespace.slice(0, -1)].filter(Boolean).join(".");
      return message("hint.config-section", { section: home || undefined });
    }
  }
  return didYouMean(name.replaceAll("_", "-"), namesInSection(keys, depth, section));
}

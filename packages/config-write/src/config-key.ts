// A key as a user or a program spells it, such as `db.host`, and what it names.
import { type CommandNode, load, message, type OptionNode, type Problem, problem } from "@tagline/core";
import { hintForUnknownKey, keyPlacer, Keys, LIMITS, shownKey } from "@tagline/config-read";

export interface ConfigKey {
  /** Looks keys up along the path of the command in whose section this one stands. */
  readonly keys: Keys;
  readonly option: OptionNode;
  /** The sections and the name that the option has in a new file. */
  readonly parts: readonly string[];
  /** The map's key, if the key names one entry of a map. */
  readonly entry: string | undefined;
}

/** A key that names no option. It can only be removed. */
export interface StrayKey {
  readonly keys: Keys;
  readonly option?: undefined;
  readonly parts: readonly string[];
  readonly problem: Problem;
}

/** The position on a path of the command that declares an option. */
export function ownerDepth(path: readonly CommandNode[], option: OptionNode): number {
  return path.findLastIndex(({ options }) => options.includes(option));
}

/** The whole key of the first option below a command that has this one, as `backup.exclude` for `exclude`. */
async function findKeyBelow({ commands }: CommandNode, key: string): Promise<string | undefined> {
  for (const child of commands) {
    await load(child);
    const below = child.options.some(({ configKey }) => configKey === key) ? key : await findKeyBelow(child, key);
    if (below) return `${child.name}.${below}`;
  }
  return undefined;
}

/** Loads the lazy commands that the key passes through. */
export async function resolveKey(root: CommandNode, key: string): Promise<ConfigKey | StrayKey> {
  const parts = key.split(".", LIMITS.levels + 1);
  let keys = new Keys([root]);
  let meaning = keys.lookUp(parts, false);
  while (meaning.is === "other-command") {
    await load(meaning.command);
    keys = new Keys([...keys.path, meaning.command]);
    meaning = keys.lookUp(parts, false);
  }

  if (meaning.is !== "option") {
    const isSection = keys.lookUp(parts, true).is === "section";
    const hint = meaning.is === "unknown" && !isSection ? hintForUnknownKey(keys, meaning, key) : undefined;
    const reason = isSection
      ? message("config.section", { key: { quoted: key } })
      : message("config.unknown", { key: shownKey(key, false), isSection });
    return { keys, parts, problem: problem(reason, { hint }) };
  }
  const { option, candidates, entry } = meaning;
  if (candidates.length > 1) {
    const names = candidates.map(({ configKey = "" }) => configKey);
    throw problem(message("config.ambiguous", { key: { quoted: key }, names }));
  }
  const { path } = keys;
  const commands = path.slice(1).map(({ name }) => name);
  const own = keyPlacer(path[ownerDepth(path, option)]!)(option);
  return { keys, option, parts: [...commands, ...own], entry };
}

/** Like {@link resolveKey}, but throws for a key that names no option. */
export async function resolveOptionKey(root: CommandNode, key: string): Promise<ConfigKey> {
  const resolved = await resolveKey(root, key);
  if (resolved.option) return resolved;
  const whole = await findKeyBelow(root, key);
  throw whole ? { ...resolved.problem, hints: [message("hint.config-key", { key: whole })] } : resolved.problem;
}

import type { Alias } from "../declare/tags.js";
import type { OldName } from "../tree.js";
import { ALIAS_TAGS, checkTags } from "./tag-rules.js";

/** An `aliases` tag as its names, and those of them that are hidden or deprecated. `spell` gives a name's whole form. */
export function collectAliases(
  where: string,
  aliases: readonly Alias[],
  spell = (name: string): string => name,
): { names: string[]; oldNames: OldName[] } {
  const all = aliases.map((alias): Exclude<Alias, string> =>
    typeof alias === "object" ? checkTags(where, alias, ALIAS_TAGS) : { name: alias },
  );
  return {
    names: all.map(({ name }) => name),
    oldNames: all
      .filter(({ hidden, deprecated }) => hidden || deprecated)
      .map(({ name, hidden = false, deprecated = false }) => ({ name: spell(String(name)), hidden, deprecated })),
  };
}

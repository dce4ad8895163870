import type { Alias } from "../declare/tags.js";
import type { OldName } from "../tree.js";
import { checkTags } from "./tag-rules.js";
import { ALIAS_TAGS } from "./tag-table.js";

/**
 * Splits an `aliases` tag into its names and those of them that are hidden or deprecated. `qualify` adds a group's
 * namespace to an old name.
 */
export function collectAliases(
  where: string,
  aliases: readonly Alias[],
  qualify = (name: string): string => name,
): { names: string[]; oldNames: OldName[] } {
  const names: string[] = [];
  const oldNames: OldName[] = [];
  for (const alias of aliases) {
    if (typeof alias !== "object") {
      names.push(alias);
      continue;
    }
    const { name, hidden = false, deprecated = false } = checkTags<typeof alias>(where, alias, ALIAS_TAGS);
    names.push(name);
    if (hidden || deprecated) oldNames.push({ name: qualify(String(name)), hidden, deprecated });
  }
  return { names, oldNames };
}

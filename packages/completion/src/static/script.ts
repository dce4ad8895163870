import type { Grammar } from "@tagline/core";
import { subjectOf } from "../shells/shell.js";
import { SHELLS } from "../shells/table.js";
import { fishFinder } from "./fish-finder.js";
import { bashFinder, zshFinder } from "./sh-finder.js";
import { compileTables } from "./tables.js";

const FINDERS = { bash: bashFinder, zsh: zshFinder, fish: fishFinder };

/** A shell that has a static script. */
export type StaticShell = keyof typeof FINDERS;

export async function compileScript(grammar: Grammar, shell: StaticShell): Promise<string> {
  const subject = subjectOf(grammar.root.name);
  const finder = FINDERS[shell](subject.id, await compileTables(grammar));
  return SHELLS[shell].script(subject, `\n${finder}`);
}

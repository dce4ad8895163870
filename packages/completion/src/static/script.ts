import type { Grammar } from "@tagline/core";
import { createSubject } from "../shells/shell.js";
import { SHELLS } from "../shells/table.js";
import { fishFinder } from "./fish-finder.js";
import { bashFinder, zshFinder } from "./sh-finder.js";
import { compileTables } from "./tables.js";

const FINDERS = { bash: bashFinder, zsh: zshFinder, fish: fishFinder };

/** A shell that has a static script. */
export type StaticShell = keyof typeof FINDERS;

export async function compileScripts(grammar: Grammar): Promise<Record<StaticShell, string>> {
  const subject = createSubject(grammar.root.name);
  const tables = await compileTables(grammar);
  const scriptFor = (shell: StaticShell): string =>
    SHELLS[shell].script(subject, `\n${FINDERS[shell](subject.id, tables)}`);
  return { bash: scriptFor("bash"), zsh: scriptFor("zsh"), fish: scriptFor("fish") };
}

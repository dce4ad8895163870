// What can be made from a program's tree, once every command has loaded.
import type { CommandClass, CommandNode, Grammar, Settings } from "@tagline/core";
import { loadWhole } from "@tagline/testing";
import { checkPages, type Page } from "./check-pages.js";

/** Texts, by path. */
export type Files = Record<string, string>;

/** Each takes the grammar, and whatever text the command passed to `describe`. Each loads only the code that it needs. */
export const PRODUCTS = {
  async build(grammar: Grammar, epoch: string | undefined): Promise<Files> {
    const { manPages } = await import("@tagline/docs");
    const files = manPages(grammar, epoch);
    if (grammar.settings.builtins?.completion === false) return files;
    const { staticScripts } = await import("@tagline/completion");
    for (const [shell, script] of Object.entries(await staticScripts(grammar)))
      files[`completions/${grammar.root.name}.${shell}`] = script;
    return files;
  },
  async markdown(grammar: Grammar): Promise<Files> {
    const { markdown } = await import("@tagline/docs");
    return { [`${grammar.root.name}.md`]: markdown(grammar) };
  },
  async manifest(grammar: Grammar): Promise<Files> {
    const { manifestText } = await import("@tagline/manifest");
    return { [`${grammar.root.name}.json`]: await manifestText(grammar) };
  },
  verify: async (grammar: Grammar, pages: string | undefined): Promise<Files> => ({
    verdict: JSON.stringify(await checkPages(grammar, JSON.parse(pages!) as Page[])),
  }),
};

export type Product = keyof typeof PRODUCTS;

/** The whole grammar of what a program passed to `run`, or else every mistake in it. */
export async function loadGrammar(
  source: CommandClass | CommandNode,
  settings: Settings | undefined,
): Promise<{ grammar?: Grammar; errors: string[]; warnings: string[] }> {
  const { grammar, errors, warnings } = await loadWhole(source, settings);
  const messages = (mistakes: readonly Error[]): string[] => mistakes.map(({ message }) => message);
  return { grammar: errors.length ? undefined : grammar, errors: messages(errors), warnings: messages(warnings) };
}

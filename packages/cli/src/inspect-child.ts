// What can be made from a program's tree. This runs in the program's own process, with every command loaded.
import { staticScript } from "@tagline/completion";
import { type CommandClass, type CommandNode, DefinitionError, type Grammar, load, type Settings } from "@tagline/core";
import { createGrammar } from "@tagline/runtime";
import { loadTree } from "@tagline/testing";
import { manPages } from "./reference/man.js";
import { manifest } from "./reference/manifest.js";
import { markdown } from "./reference/markdown.js";

/** Texts, by path. */
export type Files = Record<string, string>;

/** Each takes the grammar, and whatever text the command passed to `describe`. */
export const PRODUCTS = {
  async build(grammar: Grammar, epoch: string | undefined): Promise<Files> {
    const files = manPages(grammar, epoch);
    for (const shell of ["bash", "zsh", "fish"] as const) {
      files[`completions/${grammar.root.name}.${shell}`] = await staticScript(grammar, shell);
    }
    return files;
  },
  markdown: (grammar: Grammar): Files => ({ [`${grammar.root.name}.md`]: markdown(grammar) }),
  manifest: (grammar: Grammar): Files => ({ [`${grammar.root.name}.json`]: manifest(grammar) }),
};

export type Product = keyof typeof PRODUCTS;

/** The whole grammar of what a program passed to `run`, or else every mistake in it. */
export async function loadGrammar(
  source: CommandClass | CommandNode,
  settings: Settings | undefined,
): Promise<{ grammar?: Grammar; errors: string[]; warnings: string[] }> {
  const { root, errors } = await loadTree(source);
  try {
    if (root && !errors.length) {
      const grammar = createGrammar(root, settings);
      for (const builtin of grammar.builtinCommands) await load(builtin);
      return { grammar, errors: [], warnings: [] };
    }
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    errors.push(error);
  }
  return { errors: errors.map((error) => error.message), warnings: [] };
}

import { writeFileSync } from "node:fs";
import { staticScript } from "@tagline/completion";
import {
  type CommandClass,
  type CommandNode,
  CYCLE_HINT,
  DefinitionError,
  type Grammar,
  load,
  type Settings,
} from "@tagline/core";
import { createGrammar } from "@tagline/runtime";
import { loadTree } from "@tagline/testing";
import { manPages } from "./reference/man.js";
import { manifest } from "./reference/manifest.js";
import { markdown } from "./reference/markdown.js";

type Files = Record<string, string>;

const PRODUCTS = {
  async build(grammar: Grammar): Promise<Files> {
    const files = manPages(grammar, process.env["SOURCE_DATE_EPOCH"]);
    for (const shell of ["bash", "zsh", "fish"] as const) {
      files[`completions/${grammar.root.name}.${shell}`] = await staticScript(grammar, shell);
    }
    return files;
  },
  markdown: (grammar: Grammar): Files => ({ [`${grammar.root.name}.md`]: markdown(grammar) }),
  manifest: (grammar: Grammar): Files => ({ [`${grammar.root.name}.json`]: manifest(grammar) }),
};

export type Product = keyof typeof PRODUCTS;

export interface Description {
  readonly name: string;
  /** The product's files, by path. */
  readonly files: Files;
  readonly errors: readonly string[];
}

async function describe(
  source: CommandClass | CommandNode,
  settings: Settings | undefined,
  product: Product,
): Promise<Description> {
  const { root, errors } = await loadTree(source);
  try {
    if (root && !errors.length) {
      const grammar = createGrammar(root, settings);
      for (const builtin of grammar.builtinCommands) await load(builtin);
      return { name: grammar.root.name, files: await PRODUCTS[product](grammar), errors: [] };
    }
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    errors.push(error);
  }
  return { name: "", files: {}, errors: errors.map((error) => error.message) };
}

/** Stands in for `run` in the process that {@link inspect} starts: writes the description to a file, and exits. */
export async function describeProgram(
  root: CommandClass | CommandNode,
  settings: Settings | undefined,
  product: Product,
  answer: string,
): Promise<never> {
  // This stands if the process runs out of work first.
  const stalled: Description = { name: "", files: {}, errors: [`a command never finished loading: ${CYCLE_HINT}`] };
  process.once("beforeExit", () => writeFileSync(answer, JSON.stringify(stalled)));
  writeFileSync(answer, JSON.stringify(await describe(root, settings, product)));
  process.exit(0);
}

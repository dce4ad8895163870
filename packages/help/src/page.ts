// A command's help as data, which the terminal, the man page and the Markdown reference each lay out.
import { type CommandNode, defaultChain, type Grammar, type HelpPage, type ListedCommand } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { childPrefix, commandSections, topicSection } from "./command-sections.js";
import { optionSections, slotRows } from "./field-sections.js";
import { deprecationAdvice } from "./notes.js";
import { type PageContext, pageContext } from "./page-context.js";
import { listedNames, type Section } from "./rows.js";
import { usageLines } from "./usage.js";

export interface Page extends HelpPage {
  readonly sections: readonly Section[];
}

export interface PageOptions {
  /** Shortens the built-in options, for a terminal. */
  readonly brief?: boolean;
  /** The commands that plugins list for the root, such as external ones and a user's aliases. */
  readonly listedCommands?: readonly ListedCommand[];
  /** Without it, the page is in English. */
  readonly translator?: Translator;
}

function aliasFacts(context: PageContext, path: readonly CommandNode[]): string[] {
  if (path.length === 1) return [];
  const node = path.at(-1)!;
  const { names, notes } = listedNames(context, node, node.aliases, childPrefix(context, path.slice(0, -1)));
  const aliases = [names.join(", "), ...notes.map((note) => `[${note}]`)].join(" ").trim();
  return aliases ? [context.translator.text("fact.aliases", { names: aliases })] : [];
}

function facts(context: PageContext, path: readonly CommandNode[]): string[] {
  const { translator } = context;
  const { effect, deprecated } = path.at(-1)!;
  const lines = aliasFacts(context, path);
  if (effect) lines.push(translator.text("fact.effect", { effect }));
  if (deprecated) lines.push(translator.text("fact.deprecated", { advice: deprecationAdvice(deprecated) }));
  return lines;
}

/** In a console, the program's name is not typed, so its examples lose it. */
function examples({ root }: Grammar, node: CommandNode): Page["examples"] {
  return (node.examples ?? []).map((example) => {
    const { command, ...rest } = typeof example === "string" ? { command: example } : example;
    const hasUntypedName = root.unnamed && command.startsWith(`${root.name} `);
    return { ...rest, command: hasUntypedName ? command.slice(root.name.length + 1) : command };
  });
}

/** The help of the last command on a path of loaded nodes. */
export function pageOf(grammar: Grammar, path: readonly CommandNode[], options: PageOptions = {}): Page {
  const context = pageContext(grammar, options.translator);
  const { translator } = context;
  const node = path.at(-1)!;
  const isRoot = path.length === 1;
  const defaults = defaultChain(node).filter((child) => child.Class);
  const argumentRows = path.flatMap(({ slots }) => slotRows(context, slots));
  const sections: Section[] = [
    { id: "arguments", title: translator.text("heading.arguments"), rows: argumentRows },
    ...commandSections(context, path, isRoot ? options.listedCommands : []),
    ...(isRoot ? [topicSection(context)] : []),
    // No option works after the name of a raw command.
    ...(node.raw ? [] : optionSections(context, path, defaults, options.brief ?? false)),
  ];
  return {
    path: path.slice(1).map(({ name }) => name),
    description: node.description && translator.description(node.description),
    longDescription: node.longDescription,
    usage: usageLines(context, path, defaults),
    facts: facts(context, path),
    sections: sections.filter(({ rows }) => rows.length),
    examples: examples(grammar, node),
    advice: [],
    footer: node.footer,
  };
}

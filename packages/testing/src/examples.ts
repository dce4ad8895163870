import {
  BUILTIN,
  type CommandNode,
  type DefinitionError,
  envLayer,
  type FieldNode,
  findChild,
  finishScan,
  type Grammar,
  isOption,
  leafOf,
  messageOf,
  mistake,
  parseScan,
  quote,
  scanWords,
  TYPES,
} from "@tagline/core";
import { createCall, createProgram } from "@tagline/runtime";
import { splitLine, type SplitWord } from "@tagline/words";

/** An example names files that need not exist here, and may leave out what a prompt or a variable would give. */
function relax<Field extends FieldNode>(field: Field): Field {
  const type = field.type === TYPES.file || field.type === TYPES.directory ? TYPES.path : field.type;
  return { ...field, type, least: field.prompt || (field.env && isOption(field)) ? 0 : field.least };
}

function relaxTree(node: CommandNode): CommandNode {
  return {
    ...node,
    options: node.options.map(relax),
    slots: node.slots.map(relax),
    commands: node.commands.map(relaxTree),
  };
}

/** The simple commands of a pipeline or a list, without their redirections. */
function commandsOf(words: readonly SplitWord[]): string[][] {
  const commands: string[][] = [[]];
  for (let index = 0; index < words.length; index++) {
    const { text, pieces } = words[index]!;
    const bare = pieces[0]!.quoting === "bare";
    if (bare && /^(\|\|?|&&?|;)$/.test(text)) commands.push([]);
    else if (bare && /^[\d&]?[<>]/.test(text)) index += /[<>]$/.test(text) ? 1 : 0;
    else if (index > 0 || text !== "$") commands.at(-1)!.push(text);
  }
  return commands;
}

/** Where in an example the program is called: its arguments, and the variables set before it. */
function callsOf(grammar: Grammar, line: string): { argv: string[]; env: Record<string, string> }[] {
  const { words, open } = splitLine(line);
  if (open) throw new Error(`its ${open} is never closed`);
  const calls = commandsOf(words).map((command) => {
    const start = Math.max(
      0,
      command.findIndex((word) => !/^\w+=/.test(word)),
    );
    const env = Object.fromEntries(command.slice(0, start).map((word) => word.split(/=(.*)/s, 2) as [string, string]));
    return { name: command[start] ?? "", argv: command.slice(start + 1), env };
  });
  const named = calls.filter(({ name }) => name.replace(/.*\//, "") === grammar.root.name);
  if (named.length) return named;
  // The line may leave the name out, or use one that only the settings given to `run` know.
  const { name, argv, env } = calls[0]!;
  return [{ argv: name.startsWith("-") || findChild(grammar, grammar.root, name) ? [name, ...argv] : argv, env }];
}

async function parseExample(grammar: Grammar, line: string): Promise<void> {
  for (const { argv, env } of callsOf(grammar, line)) {
    const run = createCall(createProgram(grammar), grammar, argv, { env }).forCompletion();
    const scan = await scanWords(grammar, argv);
    // A plugin may answer to a word that the tree does not know, with files or programs that are not here.
    const mayAnswer = grammar.plugins.some(
      ({ Class }) => "rewrite" in Class.prototype || "fallback" in Class.prototype,
    );
    if (mayAnswer && (scan.stray !== undefined || argv.some((word) => word[0] === "@"))) continue;
    if (scan.error) throw scan.error;
    const answered = scan.occurrences.some(({ depth, option }) => depth === BUILTIN && option.field !== "config");
    if (answered || grammar.builtinCommands.includes(leafOf(scan).node)) continue;
    await finishScan(grammar, scan);
    await parseScan(run, scan, [envLayer(env, grammar.settings)], () => Promise.resolve(undefined));
  }
}

/** An error for each example in a loaded tree that does not parse. */
export async function checkExamples(whole: Grammar): Promise<DefinitionError[]> {
  const grammar = { ...whole, root: relaxTree(whole.root) };
  const errors: DefinitionError[] = [];
  const visit = async (node: CommandNode): Promise<void> => {
    for (const example of node.examples ?? []) {
      const line = typeof example === "string" ? example : example.command;
      await parseExample(grammar, line).catch((error) =>
        errors.push(mistake(node.Class!.name, `the example ${quote(line)} does not parse: ${messageOf(error)}`, error)),
      );
    }
    for (const child of node.commands) await visit(child);
  };
  await visit(grammar.root);
  return errors;
}

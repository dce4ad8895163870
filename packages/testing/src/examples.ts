// Parses the lines that show how to call a program, in its `examples` tags or its manual, and runs nothing.
import {
  BUILTIN,
  type CommandNode,
  type DefinitionError,
  envLayer,
  expectsCommand,
  type FieldNode,
  type OptionNode,
  findChild,
  enterDefaultCommands,
  type Grammar,
  isOption,
  lastCommand,
  messageOf,
  mistake,
  namesIn,
  parse,
  type Problem,
  quote,
  type Scan,
  scanArguments,
  TYPES,
  UsageError,
} from "@tagline/core";
import {
  createCommands,
  createProgram,
  inputsFromLayers,
  type Invocation,
  startInspection,
  withPublicErrors,
} from "@tagline/runtime";
import { commandsIn, type ShellCommand, type ShellWord, UNKNOWN } from "./shell.js";

export { isUnfinished } from "./shell.js";

/** One call of the program in a script. Its words are those after the program's name. */
export interface ExampleCall extends ShellCommand {
  readonly env: Readonly<Record<string, string>>;
}

/** Words of the shell, and programs, that go on to run the command after them. */
const PREFIXES = new Set(
  "! { if then elif else while until do time exec command env sudo doas nohup nice timeout watch xargs npm npx pnpm pnpx yarn dlx bun bunx deno run node tsx ts-node".split(
    " ",
  ),
);
const ASSIGNMENT = /^(\w+)=(.*)/s;

/** The position of the word that names the program, in a command that calls it. */
function programAt(words: readonly ShellWord[], isProgram: (word: string) => boolean): number {
  for (const [index, { text }] of words.entries()) {
    const before = words[index - 1]?.text ?? "";
    // In `npx -p tool tool`, the first is a package.
    if (isProgram(text) && !/^(-p|--package)$/.test(before)) return index;
    const isOfPrefix = index > 0 && (/^[-\d]/.test(text) || /^-./.test(before));
    if (!PREFIXES.has(text) && !ASSIGNMENT.test(text) && !isOfPrefix) break;
  }
  return -1;
}

function variablesIn(words: readonly ShellWord[]): [string, string][] {
  return words.flatMap(({ text }): [string, string][] => {
    const [, name, value] = ASSIGNMENT.exec(text) ?? [];
    // A value that is not known is left unchecked, as one in a file is.
    return name ? [[value!.includes(UNKNOWN) ? `${name}_FILE` : name, value!]] : [];
  });
}

/** Where a script calls the program: by its name, in any folder, or by one of these `paths`. */
export function callsIn({ root }: Grammar, script: string, paths: readonly string[] = []): ExampleCall[] {
  const isProgram = (word: string): boolean =>
    paths.includes(word.replace(/^\.\//, "")) ||
    (!ASSIGNMENT.test(word) && word.replace(/^.*\/|(?<=.)@[^/]*$/gs, "") === root.name);
  const exported = new Map<string, string>();
  return commandsIn(script).flatMap((command) => {
    const { words } = command;
    if (words[0]!.text === "export") for (const [name, value] of variablesIn(words)) exported.set(name, value);
    const index = programAt(words, isProgram);
    if (index < 0) return [];
    const before = words.slice(0, index);
    const isPartial = command.isPartial || before.some(({ text }) => text === "xargs");
    return {
      ...command,
      words: words.slice(index + 1),
      isPartial,
      env: Object.fromEntries([...exported, ...variablesIn(before)]),
    };
  });
}

/**
 * An example names files that need not exist here, and may leave out what a prompt or a variable would give.
 * With `fromFile`, any value can be left unchecked, by passing it as a file that is never read.
 */
function relaxed(node: CommandNode, fromFile: boolean): CommandNode {
  const relax = <Field extends FieldNode>(field: Field): Field => ({
    ...field,
    type: field.type === TYPES.file || field.type === TYPES.directory ? TYPES.path : field.type,
    least: field.prompt || (field.env && isOption(field)) ? 0 : field.least,
    fromFile: fromFile || field.fromFile,
  });
  const suppliedLists = node.options
    .filter((option) => option.env)
    .flatMap((option) => option.alternatives ?? [])
    .map(({ keys }) => keys.join("."));
  const relaxOption = (option: OptionNode): OptionNode => {
    const alternatives = option.alternatives?.map((each) =>
      suppliedLists.includes(each.keys.join(".")) ? { ...each, required: false } : each,
    );
    return relax(alternatives ? { ...option, alternatives } : option);
  };
  const commands = node.commands.map((child) => relaxed(child, fromFile));
  return { ...node, options: node.options.map(relaxOption), slots: node.slots.map(relax), commands };
}

function withUnknownsUnread(scan: Scan): Scan {
  const unread = <T extends { text: string | undefined }>(each: T): T =>
    each.text?.includes(UNKNOWN) ? { ...each, text: `@${UNKNOWN}` } : each;
  const path = scan.path.map((command) => ({ ...command, args: command.args.map(unread) }));
  return { ...scan, path, occurrences: scan.occurrences.map(unread) };
}

/** The words that can be judged: all up to an unknown one in the place of a command's or an option's name. */
async function knownWords(grammar: Grammar, words: readonly ShellWord[]): Promise<{ argv: string[]; isCut: boolean }> {
  const argv: string[] = [];
  for (const [index, { text, isLoose }] of words.entries()) {
    if (text.includes(UNKNOWN)) {
      const scan = await scanArguments(grammar, argv);
      const { node } = lastCommand(scan);
      const isName = text[0] === "-" ? text.split("=", 1)[0]!.includes(UNKNOWN) : expectsCommand(scan);
      const next = words[index + 1]?.text;
      if (isName && !scan.awaitingValue && !scan.optionsEndedBy) {
        // As in `tool $FLAGS build`.
        if (isLoose && next && findChild(grammar, node, namesIn(grammar, node, next)[0]!)) continue;
        return { argv, isCut: true };
      }
    }
    argv.push(text);
  }
  return { argv, isCut: false };
}

/** Returns a scan's problem with a better hint. */
export type Explain = (grammar: Grammar, scan: Scan) => Promise<Problem>;

async function parseWords(inspection: Invocation, { words, env }: ExampleCall, explain?: Explain): Promise<void> {
  const { grammar } = inspection.run;
  const { argv, isCut } = await knownWords(grammar, words);
  const scan = await scanArguments(grammar, argv);
  // A plugin may answer to a word that the tree does not know, with files or programs that are not here.
  const mayAnswer = grammar.plugins.some(({ Class }) => "rewrite" in Class.prototype || "fallback" in Class.prototype);
  if (mayAnswer && (scan.unknownCommandIndex !== undefined || argv.some((word) => word[0] === "@"))) return;
  if (scan.problem) throw (await explain?.(grammar, scan)) ?? scan.problem;
  const answered = scan.occurrences.some(({ depth, option }) => depth === BUILTIN && option.field !== "config");
  if (isCut || answered || grammar.builtinCommands.includes(lastCommand(scan).node)) return;
  await enterDefaultCommands(grammar, scan);
  const unread = withUnknownsUnread(scan);
  const inputs = inputsFromLayers(inspection, [envLayer(env, grammar.settings)]);
  await parse(grammar, createCommands(inspection, unread.path), unread, inputs);
}

/** The error that parsing a call throws, if it throws one. */
async function findError(grammar: Grammar, call: ExampleCall, explain?: Explain): Promise<unknown> {
  const inspection = startInspection(createProgram(grammar), grammar, [], { env: call.env });
  return withPublicErrors(inspection, parseWords(inspection, call, explain)).catch((error: unknown) => error);
}

/** Why a call does not parse. */
export interface ExampleFault {
  readonly message: string;
  readonly hint: string | undefined;
  readonly cause: unknown;
}

/** Gives a function that parses one call against a loaded tree, and tells its fault if it has one. */
export function exampleParser(
  whole: Grammar,
  explain?: Explain,
): (call: ExampleCall) => Promise<ExampleFault | undefined> {
  const [exact, vague] = [false, true].map((fromFile) => ({ ...whole, root: relaxed(whole.root, fromFile) }));
  const errorOf = async (call: ExampleCall): Promise<unknown> => {
    const { words, env, open, isPartial } = call;
    if (open) return new Error(`its ${open} is never closed`);
    const isVague = [...words.map(({ text }) => text), ...Object.values(env)].some((text) => text.includes(UNKNOWN));
    const error: unknown = await findError(isVague ? vague! : exact!, call, explain);
    const kind = error instanceof UsageError ? error.kind : "";
    if (isPartial && kind.startsWith("missing-")) return undefined;
    // A loose word for which there is no slot may stand for options.
    const spare = kind === "extra-argument" ? words.findLastIndex(({ isLoose }) => isLoose) : -1;
    return spare < 0 || (await errorOf({ ...call, words: words.toSpliced(spare, 1), isPartial: true }))
      ? error
      : undefined;
  };
  const shown = (text: string): string => text.replaceAll(`@${UNKNOWN}`, "…").replaceAll(UNKNOWN, "…");
  return async (call) => {
    const cause = await errorOf(call);
    if (!cause) return undefined;
    const { hint } = cause as { hint?: string };
    return { message: shown(messageOf(cause)), hint: hint && shown(hint), cause };
  };
}

/** An `examples` tag may leave the program's name out, or use one that only the settings given to `run` know. */
function callsOfTag(grammar: Grammar, line: string): ExampleCall[] {
  const script = line.replace(/^\s*\$ /, "");
  const calls = callsIn(grammar, script);
  const [first] = commandsIn(script);
  if (calls.length || !first) return calls;
  const index = Math.max(
    0,
    first.words.findIndex(({ text }) => !ASSIGNMENT.test(text)),
  );
  const { text } = first.words[index]!;
  const isArgument = text.startsWith("-") || findChild(grammar, grammar.root, namesIn(grammar, grammar.root, text)[0]!);
  const env = Object.fromEntries(variablesIn(first.words.slice(0, index)));
  return [{ ...first, words: first.words.slice(isArgument ? index : index + 1), env }];
}

/** An error for each example in a loaded tree that does not parse. */
export async function checkExamples(grammar: Grammar): Promise<DefinitionError[]> {
  const findFault = exampleParser(grammar);
  const errors: DefinitionError[] = [];
  const visit = async (node: CommandNode): Promise<void> => {
    for (const example of node.examples ?? []) {
      const line = typeof example === "string" ? example : example.command;
      for (const call of callsOfTag(grammar, line)) {
        const fault = await findFault(call);
        if (!fault) continue;
        errors.push(
          mistake(node.Class!.name, `the example ${quote(line)} does not parse: ${fault.message}`, fault.cause),
        );
        break;
      }
    }
    for (const child of node.commands) await visit(child);
  };
  await visit(grammar.root);
  return errors;
}

import {
  checkSettings,
  collectRoot,
  type Command,
  type CommandClass,
  type CommandNode,
  copyTree,
  DefinitionError,
  expand,
  type Grammar,
  hasCommands,
  isNamed,
  namedChild,
  loadPath,
  type Program,
  scanWords,
  type Settings,
} from "@tagline/core";
import { createCall } from "./call.js";
import { prepare } from "./dispatch.js";
import { runEmbedded } from "./embedded.js";
import { complete } from "./features/completion.js";
import { FEATURES } from "./features/table.js";

export function createGrammar(source: CommandClass | CommandNode, written?: Settings): Grammar {
  const settings = checkSettings(written);
  const root = typeof source === "object" ? copyTree(source) : collectRoot(source);
  if (settings.name) root.name = settings.name;
  const offered = FEATURES.flatMap((feature) => feature.commands?.() ?? []).filter(
    ({ name }) => hasCommands(root) || (name === "help" && settings.topics),
  );
  return {
    root,
    settings,
    builtinOptions: FEATURES.flatMap((feature) => feature.options?.(settings) ?? []),
    builtinCommands: offered.filter(({ name }) => !namedChild(root, name)),
  };
}

function namesOf(path: readonly string[]): string[] {
  return path.flatMap((part) => part.split(" ")).filter(Boolean);
}

function findNode(root: CommandNode, names: readonly string[]): CommandNode {
  return names.reduce((parent, name) => {
    const child = parent.commands.find((each) => isNamed(each, name));
    if (!child) {
      const why = parent.Class ? `has no command "${name}"` : "is lazy, so its commands are not known before it runs";
      throw new DefinitionError(`program.find: "${parent.name}" ${why}`);
    }
    expand(child);
    return child;
  }, root);
}

export function createProgram<Root extends Command>(grammar: Grammar): Program<Root> {
  const program: Program<Root> = {
    get name() {
      return grammar.root.name;
    },
    find: (...path) => findNode(grammar.root, namesOf(path)),
    async parse(argv, io) {
      const scan = await scanWords(grammar, argv);
      const { frames, args } = await prepare(createCall(program, grammar, argv, io), scan);
      const path = scan.levels.slice(1).map((level) => level.node.name);
      const isBuiltin = frames[0]!.node !== grammar.root;
      const root = isBuiltin ? new grammar.root.Class!() : frames[0]!.command;
      return { root: root as Root, command: frames.at(-1)!.command, path, args };
    },
    run: async (argv, io) => (await runEmbedded(program, grammar, argv, io)).exitCode,
    help: async (...path) =>
      (await import("@tagline/help")).renderHelp(grammar, await loadPath(grammar, namesOf(path))),
    complete: (argv, io) => complete(createCall(program, grammar, argv, io)),
  };
  return program;
}

/**
 * Turns a root class, or a tree from `collect`, into a program. Programs share no state.
 *
 * @example
 * const exitCode = await generate(Tool, { name: "tool" }).run(["scan", "example.org"]);
 */
export function generate<Root extends Command = Command>(
  root: CommandClass<Root> | CommandNode,
  settings?: Settings,
): Program<Root> {
  return createProgram(createGrammar(root, settings));
}

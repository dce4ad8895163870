// The object that `generate` returns, and that `ctx.program` is.
import {
  type Command,
  type CommandNode,
  DefinitionError,
  expand,
  type Grammar,
  instantiate,
  type Io,
  loadPath,
  namedChild,
  namesIn,
  type Parsed,
  type Program,
  sharedKey,
} from "@tagline/core";
import { completionHost } from "./builtins/completion.js";
import { runCallbacks } from "./callbacks.js";
import { runEmbedded } from "./embedded.js";
import { withPublicErrors } from "./messages.js";
import { isBuiltinCommand, parseScanned, scanLine } from "./parse-line.js";
import { createPrompter } from "./prompt.js";
import { createRun, startInspection } from "./start.js";
import { createInvocation, type Invocation } from "./state.js";

/** Any copy of tagline can read a program's grammar under this key. */
const GRAMMAR = sharedKey("grammar");

/** The environment and the folder of this process. The folder is read only if it is needed, since it may be gone. */
export const THIS_PROCESS: Pick<Io, "env" | "cwd"> = {
  get env() {
    return process.env;
  },
  get cwd() {
    return process.cwd();
  },
};

/** A program's grammar, with all its plugins mounted. */
export async function grammarOf(program: Program): Promise<Grammar> {
  const grammar = Reflect.get(program, GRAMMAR) as Grammar | undefined;
  if (!grammar) throw new TypeError("expected a program, as generate returns and ctx.program is");
  await grammar.loadPlugins?.(THIS_PROCESS);
  return grammar;
}

/** `["remote add"]` and `["remote", "add"]` are the same path. */
export function splitPath(path: readonly string[]): string[] {
  return path.flatMap((part) => part.split(" ")).filter(Boolean);
}

function findNode(grammar: Grammar, path: readonly string[]): CommandNode {
  let node = grammar.root;
  for (const part of splitPath(path)) {
    for (const name of namesIn(grammar, node, part)) {
      const child = namedChild(node, name);
      if (!child) {
        const why = node.Class ? `has no command "${name}"` : "is lazy, so its commands are not known before it runs";
        throw new DefinitionError(`program.find: "${node.name}" ${why}`);
      }
      expand(child);
      node = child;
    }
  }
  return node;
}

async function parseOnly(invocation: Invocation): Promise<Parsed> {
  const { root, settings } = invocation.run.grammar;
  const scan = await scanLine(invocation);
  const { commands, args } = await parseScanned(invocation, scan, createPrompter(invocation));
  if (!isBuiltinCommand(invocation, scan)) await runCallbacks(invocation, commands, scan);
  return {
    // A built-in command is parsed without the root.
    root: invocation.progress.commands?.[0]!.instance ?? instantiate(root.Class!, settings.create),
    command: commands.at(-1)!.instance,
    path: scan.path.slice(1).map(({ node }) => node.name),
    args,
  };
}

export function createProgram<Root extends Command>(grammar: Grammar): Program<Root> {
  const program: Program<Root> = {
    get name() {
      return grammar.root.name;
    },
    find: (...path) => findNode(grammar, path),
    async parse(argv, io) {
      const invocation = createInvocation(createRun(program, grammar, io), argv);
      return (await withPublicErrors(invocation, parseOnly(invocation))) as Parsed<Root>;
    },
    run: async (argv, io) => (await runEmbedded(program, grammar, argv, io)).exitCode,
    async help(...path) {
      const { plainHelpText } = await import("@tagline/help");
      await grammarOf(program);
      const inspection = startInspection(program, grammar, path);
      const nodes = await withPublicErrors(inspection, loadPath(grammar, splitPath(path)));
      return plainHelpText(grammar, nodes, process.env);
    },
    async complete(argv, io) {
      const { listCompletions } = await import("@tagline/completion");
      return listCompletions(completionHost(startInspection(program, grammar, argv, io)), argv);
    },
  };
  return Object.defineProperty(program, GRAMMAR, { value: grammar });
}

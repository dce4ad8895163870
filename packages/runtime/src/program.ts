import {
  type Command,
  type CommandNode,
  DefinitionError,
  expand,
  type Grammar,
  instantiate,
  type Invocation,
  loadPath,
  namedChild,
  namesIn,
  type Program,
  type RunOptions,
  sharedKey,
} from "@tagline/core";
import type { Call } from "./call.js";
import { loadPlugins } from "./grammar.js";

/** The ways into a run that a program's methods take. */
export interface Entrances {
  open(argv: readonly string[], io?: RunOptions): Call;
  parse(call: Call): Promise<Invocation>;
  run(argv: readonly string[], io?: RunOptions): Promise<number>;
}

const GRAMMAR = sharedKey("grammar");

/** A program's grammar, with all its plugins mounted. */
export async function grammarOf(program: Program): Promise<Grammar> {
  const grammar = (program as unknown as Record<symbol, Grammar | undefined>)[GRAMMAR];
  if (!grammar) throw new TypeError("expected a program, as generate gives and ctx.program is");
  await loadPlugins(grammar, {
    env: process.env,
    get cwd() {
      return process.cwd();
    },
  });
  return grammar;
}

function namesOf(path: readonly string[]): string[] {
  return path.flatMap((part) => part.split(" ")).filter(Boolean);
}

function findNode(grammar: Grammar, from: CommandNode, word: string): CommandNode {
  return namesIn(grammar, from, word).reduce((parent, name) => {
    const child = namedChild(parent, name);
    if (!child) {
      const why = parent.Class ? `has no command "${name}"` : "is lazy, so its commands are not known before it runs";
      throw new DefinitionError(`program.find: "${parent.name}" ${why}`);
    }
    expand(child);
    return child;
  }, from);
}

export function programOf<Root extends Command>(grammar: Grammar, entrances: Entrances): Program<Root> {
  const { root, settings } = grammar;
  const program: Program<Root> = {
    get name() {
      return root.name;
    },
    find: (...path) => namesOf(path).reduce((parent, word) => findNode(grammar, parent, word), root),
    async parse(argv, io) {
      const call = entrances.open(argv, io);
      const { frames, args } = await entrances.parse(call);
      const path = call.scan!.levels.slice(1).map((level) => level.node.name);
      const top = frames[0]!.node === root ? frames[0]!.command : instantiate(root.Class!, settings.create);
      return { root: top as Root, command: frames.at(-1)!.command, path, args };
    },
    run: entrances.run,
    async help(...path) {
      const { renderHelp } = await import("@tagline/help");
      return renderHelp(await grammarOf(program), await loadPath(grammar, namesOf(path)));
    },
    async complete(argv, io) {
      const { findOffers } = await import("@tagline/completion");
      const call = entrances.open(argv, io).forCompletion();
      const offers = await findOffers(call, argv, (scan) => call.layers(scan));
      return offers.map(({ value, description }) => (description ? { value, description } : { value }));
    },
  };
  return Object.defineProperty(program, GRAMMAR, { value: grammar });
}

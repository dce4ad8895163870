// A library may bring its own copy of tagline, and that copy or the program's may be the release before 0.3.0. Its
// `LogOptions` and its console read a run through the shapes below. This file translates in both directions.
import type { ContextInternals } from "./context-internals.js";
import { sharedKey } from "./copies.js";
import type { Command } from "./declare/command.js";
import type { Context, Source } from "./declare/context.js";
import type { Io } from "./declare/program.js";
import type { Provision } from "./declare/services.js";
import type { Grammar } from "./parse/grammar.js";
import { createParsedCommand, type ParsedCommand } from "./parse/parsed-command.js";
import type { RawValue } from "./parse/raw-values.js";
import type { CommandNode, FieldNode } from "./tree.js";

export const BACKING: symbol = sharedKey("backing");

/** On the root's instance, that release looks for the plugins' instances here. */
const PLUGINS = sharedKey("plugins");

interface OldRun {
  readonly grammar: Grammar;
  readonly io: Io;
  readonly argv: readonly string[];
  readonly provisions: readonly Provision[];
  printHelp(path: readonly CommandNode[], text?: string): Promise<number>;
}

interface OldFrame {
  readonly run: OldRun;
  readonly node: CommandNode;
  readonly depth: number;
  readonly command: Command;
  readonly supplies: Map<FieldNode, { readonly source: Source; readonly entries: readonly RawValue[] }>;
}

interface Backing {
  readonly run: OldRun;
  frames(): readonly OldFrame[];
}

/** What that release expects under {@link BACKING} in a `ctx`. */
export function backingFromInternals(internals: ContextInternals, io: Io): Backing {
  const { grammar, provisions, printHelp } = internals;
  const run = { grammar, io, argv: internals.argv(), provisions, printHelp };
  const toFrame = ({ node, depth, instance, plugins, fields }: ParsedCommand): OldFrame => {
    if (depth === 0) Object.defineProperty(instance, PLUGINS, { value: plugins, configurable: true });
    const supplies = new Map([...fields].map(([field, filled]) => [field, { ...filled, entries: filled.items }]));
    return { run, node, depth, command: instance, supplies };
  };
  return { run, frames: () => internals.commands().map(toFrame) };
}

function toParsedCommand({ node, depth, command: instance, supplies }: OldFrame): ParsedCommand {
  const plugins = (Reflect.get(instance, PLUGINS) as ParsedCommand["plugins"] | undefined) ?? new Map();
  const command = createParsedCommand({ node, depth, instance, plugins, args: [] });
  for (const [field, supply] of supplies) command.fields.set(field, { ...supply, items: supply.entries, values: [] });
  return command;
}

/** The internals of a `ctx` that was made by that release. What it did not have does nothing. */
export function internalsFromBacking(ctx: Context): ContextInternals {
  const { run, frames } = Reflect.get(ctx, BACKING) as Backing;
  const commands = (): ParsedCommand[] => frames().map(toParsedCommand);
  return {
    grammar: run.grammar,
    provisions: run.provisions,
    secrets: { commands: new Set(commands()), scans: new Set() },
    ownsProcess: false,
    argv: () => run.argv,
    commands,
    sources: () => ({ configOption: undefined, pipes: new Map(), lookup: undefined }),
    currentCommands() {
      return this.commands();
    },
    prompter: () => () => Promise.resolve(undefined),
    printHelp: (path, text) => run.printHelp(path, text),
    warn: () => Promise.resolve(),
    defer: () => undefined,
    finish: () => undefined,
  };
}

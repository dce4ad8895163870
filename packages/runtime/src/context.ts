// `this.ctx`, for commands and plugins.
import {
  BACKING,
  backingFromInternals,
  type Command,
  type Context,
  type ContextInternals,
  DefinitionError,
  type FieldNode,
  INTERNALS,
  type Io,
  isOption,
  type ParsedCommand,
  pathNodes,
  type Plugin,
  scanArguments,
  type Service,
  type Source,
  Stop,
} from "@tagline/core";
import { configReader } from "./builtins/config.js";
import { printHelp } from "./builtins/help.js";
import { runInputs } from "./inputs.js";
import { activePlugins, createCommands } from "./instances.js";
import { loadTranslator, warn, withPublicErrors } from "./messages.js";
import { runNested } from "./nested-run.js";
import { createPrompter } from "./prompt.js";
import { reparse } from "./reparse.js";
import { report } from "./report.js";
import { type ContextOwner, currentInvocation, type Invocation } from "./state.js";
import { readText } from "./value-files.js";

type Methods = Omit<Context, keyof Io | "path" | "command" | "stopped">;

const owners = new WeakMap<Context, ContextOwner>();

/** The line that a context sees. */
function lineOf({ invocation, plugin }: ContextOwner): Invocation {
  return plugin ? currentInvocation(invocation) : invocation;
}

export function invocationBehind(ctx: Context): Invocation | undefined {
  const owner = owners.get(ctx);
  return owner && lineOf(owner);
}

/** A plugin may ask before the line is parsed. It then gets fresh instances, which hold only their defaults. */
function commandsSeenBy(owner: ContextOwner): readonly ParsedCommand[] {
  const invocation = lineOf(owner);
  const { commands, scan } = invocation.progress;
  const rootAlone = [{ node: invocation.run.grammar.root, args: [] }];
  return owner.commands ?? commands ?? createCommands(invocation, scan?.path ?? rootAlone);
}

function findSource(owner: ContextOwner, name: string): Source {
  const { plugin, depth } = owner;
  const isLongName = name.startsWith("--");
  const isMeant = (field: FieldNode): boolean => {
    if (isLongName) return isOption(field) && field.longs.includes(name.slice(2));
    return field.field === name && (field.plugin ? plugin instanceof field.plugin : !plugin);
  };
  const commands = commandsSeenBy(owner);
  const ownAndAbove = depth === undefined ? commands : commands.slice(0, depth + 1);
  for (const { node, fields } of isLongName ? ownAndAbove.toReversed() : [commands[depth ?? 0]!]) {
    const field = [...node.options, ...node.slots].find(isMeant);
    if (!field) continue;
    // A plugin's options may be set although the line is not parsed.
    const raw = fields.get(field) ?? lineOf(owner).pluginOptions.get(field)?.raw;
    return raw?.source ?? "default";
  }
  throw new DefinitionError(`${owner.name}.${name}: it is no option or slot; give ctx.source the name of one`);
}

function ignore(): void {
  // Only a run that owns the process gets signals.
}

function createMethods(owner: ContextOwner, ctx: Context): Methods {
  const { name, invocation } = owner;
  const { run } = invocation;
  const { io, host, services, stopper } = run;

  /** A line that does not parse, or a command that cannot be loaded, is not the fault of a plugin that asked about it. */
  const onBehalfOfLine = async <T>(work: Promise<T>): Promise<T> => {
    try {
      return await withPublicErrors(lineOf(owner), work);
    } catch (error) {
      run.errors.fromCommands.add(error);
      throw error;
    }
  };

  return {
    program: run.program,
    onSignal: host.onSignal ?? (() => ignore),
    exitCleanlyOn: host.exitCleanlyOn ?? ignore,
    parent<C extends Command>(Class: abstract new (...args: never) => C): C {
      const above = commandsSeenBy(owner).slice(0, owner.depth);
      const parent = above.findLast(({ instance }) => instance instanceof Class);
      if (parent) return parent.instance as C;
      throw new DefinitionError(`${name}: no ${Class.name} is above it; mount it under one with @Subcommand`);
    },
    plugin<P extends Plugin>(Class: abstract new (...args: never) => P): P {
      const found = activePlugins(lineOf(owner)).find(({ instance }) => instance instanceof Class);
      if (found) return found.instance as P;
      throw new DefinitionError(`${name}: the program has no plugin ${Class.name}; add it to the "plugins" setting`);
    },
    async reparse<C extends Command | Plugin>(stale: C): Promise<C> {
      const line = lineOf(owner);
      const fresh = await onBehalfOfLine(reparse(line, owner.commands ?? line.progress.commands ?? [], stale));
      if (fresh) return fresh as C;
      throw new DefinitionError(`${name}: give ctx.reparse this command, one of its parents or a plugin`);
    },
    run: (argv) => runNested(currentInvocation(invocation), argv),
    async spawn(file, args = [], options = {}) {
      const { spawnChild } = await import("@tagline/spawn");
      return spawnChild(ctx, stopper, file, args, options);
    },
    scan: async (argv) => (await onBehalfOfLine(scanArguments(run.grammar, argv))).roles,
    readText: (path) => onBehalfOfLine(readText(path, io)),
    redact: async (text) => (await loadTranslator(run)).render(text),
    async report(error) {
      await report(lineOf(owner), error, owner.plugin);
    },
    source: (field) => findSource(owner, field),
    get<T>(service: Service<T>): T {
      if (services.values.has(service)) return services.values.get(service) as T;
      if (!service.create) {
        throw new DefinitionError(`${name}: the service "${service.name}" has no value; give one in "services"`);
      }
      const value = service.create(ctx);
      services.values.set(service, value);
      return value;
    },
  };
}

function createInternals(owner: ContextOwner): ContextInternals {
  const { grammar, services, secrets, host, hooks, stopper } = owner.invocation.run;
  return {
    grammar,
    provisions: services.provisions,
    secrets,
    ownsProcess: Boolean(host.ownsProcess),
    argv: () => lineOf(owner).progress.argv,
    commands: () => commandsSeenBy(owner),
    currentCommands: () => currentInvocation(owner.invocation).progress.commands ?? commandsSeenBy(owner),
    sources() {
      const line = lineOf(owner);
      const { configOption, pipes } = configReader(line, line.progress.scan);
      return { configOption, pipes, lookup: runInputs(line, []).lookup };
    },
    prompter: () => createPrompter(lineOf(owner)),
    printHelp: (path, text) => printHelp(lineOf(owner), path, text),
    warn: (warning) => warn(lineOf(owner), warning),
    defer(step) {
      hooks.deferred?.push(step);
    },
    finish(reason) {
      if (stopper.cleaning || !hooks.deferred) return undefined;
      stopper.stop(new Stop(reason, {}));
      return stopper.stopped;
    },
  };
}

export function createContext(owner: ContextOwner): Context {
  const { io, stopper } = owner.invocation.run;
  // The members of `io` stay getters, so that a stream is made only if it is used.
  const ctx = Object.defineProperties({}, Object.getOwnPropertyDescriptors(io)) as Context;
  const internals = createInternals(owner);
  const path = (): string[] => {
    const { scan } = lineOf(owner).progress;
    const nodes = scan ? pathNodes(scan) : (owner.commands ?? []).map(({ node }) => node);
    return nodes.slice(1).map((node) => node.name);
  };
  owners.set(ctx, owner);
  return Object.defineProperties(Object.assign(ctx, createMethods(owner, ctx)), {
    stopped: { get: () => Boolean(stopper.stopped), enumerable: true },
    path: { get: path, enumerable: true },
    command: { get: () => commandsSeenBy(owner).at(-1)!.instance, enumerable: true },
    [INTERNALS]: { value: internals },
    [BACKING]: { get: () => backingFromInternals(internals, io) },
  });
}

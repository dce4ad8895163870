// `this.ctx`, for commands and plugins.
import {
  BACKING,
  type Backing,
  type Command,
  type Context,
  createFrames,
  DefinitionError,
  type FieldNode,
  type Frame,
  isOption,
  type Io,
  nodesOf,
  type Plugin,
  scanWords,
  type Service,
} from "@tagline/core";
import type { Call } from "./call.js";
import { report } from "./report.js";
import { readText } from "./value-files.js";

/** The parts of a run that `ctx` starts again. */
export interface Steps {
  /** Runs a line inside the run of `call`. */
  nest(call: Call, argv: readonly string[]): Promise<number>;
  /** Gives a fresh instance in the place of one on the line, or of a plugin. */
  reparse(call: Call, frames: readonly Frame[], stale: object): Promise<object | undefined>;
}

/** Whose context it is. */
export interface Owner {
  readonly name: string;
  /** The line that it sees. A plugin sees whichever is running. */
  call(): Call;
  /** A command's own frame, and those of its line. */
  readonly frame?: Frame;
  readonly frames?: readonly Frame[];
  readonly plugin?: Plugin;
}

function ignore(): void {
  // Only a run that owns the process gets signals.
}

/** Gives an instance its `ctx`, which is made when first read. Printing or comparing the instance does not show it. */
export function giveContext(instance: object, owner: Owner, steps: Steps): void {
  let ctx: Context | undefined;
  Object.defineProperty(instance, "ctx", { get: () => (ctx ??= createContext(owner, steps)), configurable: true });
}

function createContext(owner: Owner, steps: Steps): Context {
  const { name, frame, plugin } = owner;
  const { io, shared, program, grammar } = owner.call();
  const { host, services, stopper } = shared;
  const levelsOf = ({ scan }: Call): Parameters<typeof createFrames>[1] =>
    scan?.levels ?? [{ node: grammar.root, words: [] }];
  const frames = (call = owner.call()): readonly Frame[] =>
    owner.frames ?? call.frames ?? createFrames(call.forCompletion(), levelsOf(call));
  const ctx = Object.defineProperties({}, Object.getOwnPropertyDescriptors(io)) as Context;

  /** A command that cannot be loaded is no fault of the plugin that asked about it. */
  const passOn = (error: unknown): never => {
    shared.thrown.add(error);
    throw error;
  };

  const methods: Omit<Context, keyof Io | "path" | "command" | "stopped"> = {
    program,
    onSignal: host.onSignal ?? (() => ignore),
    exitCleanlyOn: host.exitCleanlyOn ?? ignore,
    parent<C extends Command>(Class: abstract new (...args: never) => C): C {
      const parent = frames()
        .slice(0, frame?.depth)
        .findLast(({ command }) => command instanceof Class);
      if (parent) return parent.command as C;
      throw new DefinitionError(`${name}: no ${Class.name} is above it; mount it under one with @Subcommand`);
    },
    plugin<P extends Plugin>(Class: abstract new (...args: never) => P): P {
      const found = owner
        .call()
        .plugins()
        .find(({ instance, isBuiltin }) => !isBuiltin && instance instanceof Class);
      if (found) return found.instance as P;
      throw new DefinitionError(`${name}: the program has no plugin ${Class.name}; add it to the "plugins" setting`);
    },
    async reparse<C extends Command | Plugin>(stale: C): Promise<C> {
      const fresh = await steps.reparse(owner.call(), owner.frames ?? owner.call().frames ?? [], stale).catch(passOn);
      if (fresh) return fresh as C;
      throw new DefinitionError(`${name}: give ctx.reparse this command, one of its parents or a plugin`);
    },
    run: (argv) => steps.nest(owner.call(), argv),
    spawn: async (file, args = [], options = {}) =>
      (await import("@tagline/spawn")).spawnChild(ctx, stopper, file, args, options),
    scan: (argv) => scanWords(grammar, argv).then(({ roles }) => roles, passOn),
    readText: (path) => readText(path, io),
    redact: async (text) => (await import("@tagline/terminal")).redact(text, [...shared.frames]),
    report: async (error) => void (await report(owner.call(), error, plugin)),
    source(key) {
      const isNamed = (field: FieldNode): boolean => {
        if (key.startsWith("--")) return isOption(field) && field.longs.includes(key.slice(2));
        return field.field === key && (field.plugin ? plugin instanceof field.plugin : !plugin);
      };
      const owners = key.startsWith("--") ? frames().slice(0, frame && frame.depth + 1) : [frame ?? frames()[0]!];
      for (const { node, supplies } of owners.toReversed()) {
        const field = [...node.options, ...node.slots].find(isNamed);
        if (field) return supplies.get(field)?.source ?? "default";
      }
      throw new DefinitionError(`${name}.${key}: it is no option or slot; give ctx.source the name of one`);
    },
    get<T>(service: Service<T>): T {
      if (!services.has(service)) {
        if (!service.create)
          throw new DefinitionError(`${name}: the service "${service.name}" has no value; give one in "services"`);
        services.set(service, service.create(ctx));
      }
      return services.get(service) as T;
    },
  };
  const path = (): string[] => {
    const { scan } = owner.call();
    return (scan ? nodesOf(scan) : (owner.frames?.map(({ node }) => node) ?? [])).slice(1).map((node) => node.name);
  };
  return Object.defineProperties(Object.assign(ctx, methods), {
    stopped: { get: () => Boolean(stopper.stopped), enumerable: true },
    path: { get: path, enumerable: true },
    command: { get: () => frames().at(-1)!.command, enumerable: true },
    [BACKING]: { value: { run: owner.call(), frames } satisfies Backing },
  });
}

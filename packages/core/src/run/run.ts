import type { Command } from "../declare/command.js";
import { DefinitionError } from "../errors.js";
import type { Frame } from "../parse/frames.js";
import type { Grammar } from "../parse/grammar.js";
import type { CommandNode } from "../tree.js";
import type { Context } from "./context.js";
import type { Io } from "./program.js";
import type { Provision, Service } from "./services.js";

/** What the commands of one run share. */
export interface Run extends Pick<Context, "program" | "onSignal" | "exitCleanlyOn"> {
  readonly grammar: Grammar;
  readonly argv: readonly string[];
  /** The values of services that the run was given. */
  readonly provisions: readonly Provision[];
  /** Its members are getters: reading a stream or the signal has a cost, and tells the runtime that it is in use. */
  readonly io: Io;
  /** The value of each service that was given or has been made. */
  readonly services: Map<object, unknown>;
  /** Every instance made for the run, so that no report shows one's secrets. */
  readonly frames: Frame[];
  /** Parses the command line again. Answers to prompts are taken from `frames`. */
  reparse(frames: readonly Frame[]): Promise<readonly Frame[]>;
  report(path: readonly CommandNode[], error: unknown): Promise<void>;
}

const paths = new WeakMap<Context, readonly Frame[]>();

/** The frames of the run that a context belongs to, root first. */
export function framesOf(ctx: Context): readonly Frame[] {
  return paths.get(ctx)!;
}

/** Sets a command's `ctx`. `frames` is the whole path, and may still be growing. */
export function attachContext({ run, node, command, depth, supplies }: Frame, frames: readonly Frame[]): void {
  const owner = node.Class!.name;
  const ctx = Object.defineProperties({}, Object.getOwnPropertyDescriptors(run.io)) as Context;
  const methods: Omit<Context, keyof Io> = {
    program: run.program,
    onSignal: run.onSignal,
    exitCleanlyOn: run.exitCleanlyOn,
    parent<C extends Command>(Class: abstract new () => C): C {
      const parent = frames.slice(0, depth).findLast((frame) => frame.command instanceof Class);
      if (parent) return parent.command as C;
      throw new DefinitionError(`${owner}: no ${Class.name} is above it; mount it under one with @Subcommand`);
    },
    async reparse<C extends Command>(stale: C): Promise<C> {
      const fresh = (await run.reparse(frames))[frames.findIndex((frame) => frame.command === stale)];
      if (fresh) return fresh.command as C;
      throw new DefinitionError(`${owner}: give ctx.reparse this command or one of its parents`);
    },
    report: (error) =>
      run.report(
        frames.map((frame) => frame.node),
        error,
      ),
    source(name) {
      const field = [...node.options, ...node.slots].find((each) => each.field === name);
      if (field) return supplies.get(field)?.source ?? "default";
      throw new DefinitionError(`${owner}.${name}: it is no option or slot; give ctx.source the name of one`);
    },
    get<T>(service: Service<T>): T {
      if (!run.services.has(service)) {
        if (!service.create)
          throw new DefinitionError(`${owner}: the service "${service.name}" has no value; give one in "services"`);
        run.services.set(service, service.create(ctx));
      }
      return run.services.get(service) as T;
    },
  };
  paths.set(Object.assign(ctx, methods), frames);
  // Not enumerable, so that printing or comparing a command shows its fields alone.
  Object.defineProperty(command, "ctx", { value: ctx, configurable: true });
}

import {
  collectRoot,
  Command,
  CommandError,
  type Context,
  type ParsedCommand,
  isContext,
  type Provision,
  internalsOf,
  type RunOptions,
  type Settings,
} from "@tagline/core";
import { createGrammar, createProgram, processContext, runEmbedded, runOnProcess } from "@tagline/runtime";
import { translatorFor } from "@tagline/terminal";
import { OPEN_CONSOLES } from "./controls.js";
import { runSession } from "./session.js";
import { checkConsoleSettings, type ConsoleSettings } from "./settings.js";

/** The settings that each line runs with: the console's own over those of the run that started it. */
function lineSettings(
  { menus, history, stopOnError, ...own }: ConsoleSettings,
  outer: readonly ParsedCommand[],
  provisions: readonly Provision[],
): Settings & { name: string } {
  const grammar = outer[0] && internalsOf(outer[0].instance.ctx).grammar;
  const { root } = Object.values(menus)[0]!;
  const rootName = (): string => (typeof root === "object" ? root : collectRoot(root, own.create)).name;
  const name = own.name ?? grammar?.root.name ?? rootName();
  const settings = { ...grammar?.settings, ...own, name, services: [...provisions, ...(own.services ?? [])] };
  // One file serves every menu, and each knows only some of its keys.
  if (settings.config && (grammar?.settings.config || Object.keys(menus).length > 1))
    settings.config = { ...(settings.config === true ? {} : settings.config), unknownKeys: "ignore" };
  return settings;
}

async function start(settings: ConsoleSettings, ctx: Context, outer: readonly ParsedCommand[]): Promise<number> {
  const commands = internalsOf(ctx).commands();
  const { root } = Object.values(settings.menus)[0]!;
  const own = [commands.at(-1)!.node.Class, typeof root === "object" ? root.Class : root] as const;
  const open = ctx.get(OPEN_CONSOLES);
  // A menu cannot hide a starter that is its root or has subcommands, nor know one that is mounted anew.
  if ([...open].some(([starter, menu]) => starter === own[0] && menu === own[1])) {
    const exitCode = settings.usageExitCode ?? internalsOf(ctx).grammar.settings.usageExitCode ?? 2;
    throw new CommandError(translatorFor(ctx).text("console.unavailable", {}), { kind: "unavailable", exitCode });
  }
  open.add(own);
  try {
    return await runSession(settings, lineSettings(settings, outer, internalsOf(ctx).provisions), ctx, outer);
  } finally {
    open.delete(own);
  }
}

/** With no run around it, a console becomes the one command of a run, which gives it streams, signals and reports. */
async function startAlone(settings: ConsoleSettings, io: RunOptions | undefined): Promise<number> {
  class Console extends Command {
    override execute(): Promise<number> {
      return start(settings, this.ctx, []);
    }
  }
  const { theme, gracePeriod, messages } = settings;
  const grammar = createGrammar(Console, { theme, gracePeriod, messages });
  if (io) return (await runEmbedded(createProgram(grammar), grammar, [], io)).exitCode;
  await runOnProcess(createProgram(grammar), grammar, []);
  return Number(process.exitCode ?? 0);
}

/**
 * Runs commands line by line until `exit` or the end of input, and returns the exit code.
 *
 * Inside a command, pass `this.ctx`: the values, config file, settings and services of that run then hold on every
 * line. With no second argument the console runs on this process, inside the command that `run` is running if there is
 * one, and sets the process's exit code. Any other `io` replaces the process's streams, as in a test.
 *
 * @example
 * await runConsole({ name: "tool", menus: { main: { root: Tool, expansions: { $: () => process.env } } } });
 */
export async function runConsole(settings: ConsoleSettings, io?: Context | RunOptions): Promise<number> {
  checkConsoleSettings(settings);
  const ctx = io ?? processContext();
  if (!ctx || !isContext(ctx)) return startAlone(settings, io);
  const exitCode = await start(settings, ctx, internalsOf(ctx).commands());
  if (exitCode && !io) process.exitCode = exitCode;
  return exitCode;
}

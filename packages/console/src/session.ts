// The console's loop: read a line, remember it, run it.
import {
  type Context,
  exitCodeFor,
  type ParsedCommand,
  type Io,
  internalsOf,
  type RunOptions,
  type Settings,
} from "@tagline/core";
import { printError } from "@tagline/help";
import { completionHost, INTERRUPTED, PIPES, startInspection } from "@tagline/runtime";
import { printWarning } from "@tagline/terminal";
import { completeLine } from "./complete.js";
import { CONTROLS, OPEN_CONSOLES } from "./controls.js";
import { expandWords } from "./expansion.js";
import { createHistory } from "./history.js";
import { lendProcessStdin, revocable } from "./input/command-stdin.js";
import { scriptSource } from "./input/script.js";
import { CANCELLED, type Edit, type Offer } from "./input/source.js";
import { terminalSource } from "./input/terminal.js";
import { createLineSignals, type LineSignals } from "./line-signals.js";
import { createNavigator, type Place } from "./navigator.js";
import { type Entered, readLine } from "./read-line.js";
import { type Pending, remember } from "./remember.js";
import { runLine } from "./run-line.js";
import type { ConsoleSettings } from "./settings.js";

const CONTINUATION_PROMPT = "> ";

/** Runs a console on the streams and signals of `ctx`, and gives its exit code. */
export async function runSession(
  { menus, history: historySettings, stopOnError }: ConsoleSettings,
  settings: Settings & { readonly name: string },
  ctx: Context,
  outer: readonly ParsedCommand[],
): Promise<number> {
  const { stdin, stdout, stderr, env, signal } = ctx;
  const interactive = Boolean(stdin.isTTY);
  const navigator = createNavigator(menus, settings, outer, ctx);
  let place = await navigator.here(0);
  let leftWith: number | undefined;
  let running: LineSignals | undefined;

  const services = [
    CONTROLS.use({ switchTo: navigator.switchTo, leave: (code) => (leftWith = code) }),
    OPEN_CONSOLES.use(ctx.get(OPEN_CONSOLES)),
    PIPES.use(ctx.get(PIPES)),
  ];
  /** The folder and stdin are read only by a line that needs them: the first may be deleted, the second is made on demand. */
  const lineIo = (from: Pick<Io, "stdin"> = ctx): Io & RunOptions => ({
    stdout,
    stderr,
    env,
    signal,
    services,
    get cwd() {
      return ctx.cwd;
    },
    get stdin() {
      return from.stdin;
    },
  });
  const report = (error: unknown): Promise<void> =>
    printError(place.open.grammar, [place.open.grammar.root], error, ctx);
  const history = createHistory(settings.name, historySettings, ctx, (message) => {
    printWarning(settings, message, ctx);
    return Promise.resolve();
  });

  const complete = async ({ menu, open, state }: Place, text: string, after: string): Promise<Edit | undefined> => {
    const { findAnswer } = await import("@tagline/completion");
    return completeLine(text, after, menu, state, (words) => {
      const argv = [...open.leading, ...words];
      const host = completionHost(startInspection(open.program, open.grammar, argv, lineIo()));
      const layers: typeof host.layers = async (scan) => [
        ...open.layers(scan, state.values),
        ...(await host.layers(scan)),
      ];
      return findAnswer({ ...host, layers }, argv);
    });
  };
  const promptOf = async ({ menu: { prompt }, state, defaultPrompt }: Place): Promise<string> => {
    try {
      return String((typeof prompt === "function" ? await prompt(state) : prompt) ?? defaultPrompt);
    } catch (error) {
      await report(error);
      return defaultPrompt;
    }
  };
  const offer = async (earlier: string): Promise<Offer> => ({
    prompt: earlier ? CONTINUATION_PROMPT : await promptOf(place),
    history: await history.linesOf(place.state.menu),
    // What goes wrong here will be told when the line runs.
    complete: (before, after) => complete(place, earlier + before, after).catch(() => undefined),
  });

  const source = interactive ? terminalSource(ctx) : scriptSource(stdin, signal);
  const execute = async (entered: Entered): Promise<number> => {
    const { menu, open, state } = place;
    const { host, end } = (running = createLineSignals(ctx, interactive));
    const lent = revocable(source.lend());
    const giveBack = (stdin as { fd?: number }).fd === 0 ? lendProcessStdin(lent) : undefined;
    let pending: Pending | undefined;
    let result: number | undefined;
    try {
      if (entered.error) throw entered.error;
      let argv: string[] | undefined;
      try {
        argv = await host.stopper!.guard(() => expandWords(entered.words, menu, state));
      } finally {
        if (interactive && entered.text.trim()) pending = await remember(history, navigator, place, entered, argv);
      }
      if (!argv.length) return state.exitCode;
      const io = lineIo(lent);
      const onParsed = ([root]: readonly ParsedCommand[]): void =>
        pending?.parsed(internalsOf(root!.instance.ctx).argv());
      return (result = await runLine(open, argv, state, io, { ...host, onParsed }));
    } catch (error) {
      if (error === host.stopper!.stopped) return INTERRUPTED;
      await report(error);
      return exitCodeFor(error, settings);
    } finally {
      running = undefined;
      giveBack?.();
      lent.end();
      end();
      await pending?.ended(result);
    }
  };

  const interrupt = (): void => {
    source.interrupt?.();
    running?.interrupt();
  };
  // In a script, SIGINT ends the whole run, as it does in `sh`.
  const release = interactive ? ctx.onSignal("SIGINT", interrupt) : undefined;
  let exitCode = 0;
  let firstFailure = 0;
  try {
    while (leftWith === undefined && !signal.aborted) {
      place = await navigator.here(exitCode);
      await place.open.refresh(place.state).catch(report);
      const entered = await readLine(source, offer);
      if (entered === undefined || signal.aborted) break;
      if (entered === CANCELLED) continue;
      exitCode = await execute(entered);
      // A command's prompt reads Ctrl-C as a key, so no SIGINT told of it.
      if (exitCode === INTERRUPTED) source.interrupt?.();
      if (interactive || !exitCode || signal.aborted || !(entered.words.length || entered.error)) continue;
      firstFailure ||= exitCode;
      stderr.write(`${settings.name}: line ${entered.lineNumber} failed with exit code ${exitCode}\n`);
      if (stopOnError) break;
    }
  } finally {
    release?.();
    source.close();
  }
  return leftWith || firstFailure;
}

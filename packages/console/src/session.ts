// The console's loop: read a line, remember it, run it.
import {
  CommandError,
  type Context,
  exitCodeFor,
  type ParsedCommand,
  type Io,
  internalsOf,
  type Message,
  message,
  type RunOptions,
  type Settings,
} from "@tagline/core";
import { printError } from "@tagline/help";
import { completionHost, INTERRUPTED, PIPES, startInspection } from "@tagline/runtime";
import { createRunTranslator, printWarning } from "@tagline/terminal";
import { findDroppedBackslash, splitLine } from "@tagline/words";
import { completeLine } from "./complete.js";
import { CONTROLS, OPEN_CONSOLES } from "./controls.js";
import { expandWords } from "./expansion.js";
import { createHistory } from "./history.js";
import { lendProcessStdin, revocable } from "./input/command-stdin.js";
import { scriptSource } from "./input/script.js";
import { CANCELLED, type Edit, type LinePrompt } from "./input/source.js";
import { terminalSource } from "./input/terminal.js";
import { createLineSignals, type LineSignals } from "./line-signals.js";
import { createNavigator } from "./navigator.js";
import { type EnteredLine, readLine } from "./read-line.js";
import { type PendingEntry, remember } from "./remember.js";
import { runLine } from "./run-line.js";
import { isSecretWord, withLineSecrets } from "./secrets.js";
import type { ConsoleSettings } from "./settings.js";

const CONTINUATION_PROMPT = "> ";

/** Runs a console on the streams and signals of `ctx`, and returns its exit code. */
export async function runSession(
  { menus, history: historySettings, stopOnError }: ConsoleSettings,
  settings: Settings & { readonly name: string },
  ctx: Context,
  outer: readonly ParsedCommand[],
): Promise<number> {
  const { stdin, stdout, stderr, env, signal } = ctx;
  const interactive = Boolean(stdin.isTTY);
  const { usageExitCode = 2 } = settings;
  const { secrets } = internalsOf(ctx);
  const translator = createRunTranslator(settings, env, secrets);
  const navigator = createNavigator(menus, settings, outer, ctx);
  let current = await navigator.here(0);
  let leftWith: number | undefined;
  let running: LineSignals | undefined;

  const leave = (code: number): void => {
    leftWith = code;
  };
  const services = [
    CONTROLS.use({ switchTo: navigator.switchTo, leave }),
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
  const report = (error: unknown, sources = secrets): Promise<void> =>
    printError(current.open.grammar, [current.open.grammar.root], error, ctx, sources);
  const warn = (warning: Message): void => printWarning(settings, warning, ctx, secrets);
  const history = createHistory(settings.name, historySettings, ctx, warn);

  const complete = async (text: string, after: string): Promise<Edit | undefined> => {
    const { menu, open, state } = current;
    const { findSuggestions } = await import("@tagline/completion");
    // TAB shows no error, so none can show a secret.
    const expansion = { menu, state, translator, usageExitCode, isSecret: () => Promise.resolve(false) };
    return completeLine(text, after, expansion, (words) => {
      const argv = [...open.leading, ...words];
      const host = completionHost(startInspection(open.program, open.grammar, argv, lineIo()));
      const layers: typeof host.layers = async (scan) => [
        ...open.layers(scan, state.values),
        ...(await host.layers(scan)),
      ];
      return findSuggestions({ ...host, layers }, argv);
    });
  };
  const promptText = async (): Promise<string> => {
    const { menu, state, defaultPrompt } = current;
    const { prompt } = menu;
    try {
      return String((typeof prompt === "function" ? await prompt(state) : prompt) ?? defaultPrompt);
    } catch (error) {
      await report(error);
      return defaultPrompt;
    }
  };
  const makePrompt = async (earlier: string): Promise<LinePrompt> => ({
    prompt: earlier ? CONTINUATION_PROMPT : await promptText(),
    history: history.lines(current.state.menu),
    // Whatever goes wrong here will be reported when the line runs.
    complete: (before, after) => complete(earlier + before, after).catch(() => undefined),
  });
  const expand = (line: EnteredLine): Promise<string[]> => {
    const { menu, open, state } = current;
    const { words } = splitLine(line.text);
    if (findDroppedBackslash(words)) {
      const { lineNumber } = line;
      warn(message("warning.backslash", lineNumber ? { origin: message("name.line", { line: lineNumber }) } : {}));
    }
    const isSecret = (index: number): Promise<boolean> => isSecretWord(open.grammar, line, index);
    return expandWords(words, { menu, state, translator, usageExitCode, isSecret });
  };

  const source = interactive ? terminalSource(ctx, translator) : scriptSource(stdin, signal, translator);
  const execute = async (line: EnteredLine): Promise<number> => {
    const { open, state } = current;
    running = createLineSignals(ctx, interactive);
    const { host, end } = running;
    const lent = revocable(source.lend());
    const giveBack = (stdin as { fd?: number }).fd === 0 ? lendProcessStdin(lent) : undefined;
    let pending: PendingEntry | undefined;
    let result: number | undefined;
    try {
      if (line.unclosed) {
        const text = translator.text("file.unclosed", { mark: line.unclosed });
        throw new CommandError(text, { kind: "quote", exitCode: usageExitCode });
      }
      let argv: string[] | undefined;
      try {
        argv = await host.stopper!.guard(() => expand(line));
      } finally {
        if (interactive && line.text.trim()) pending = await remember(history, navigator, current, line, argv);
      }
      if (!argv.length) return state.exitCode;
      const onParsed = ([root]: readonly ParsedCommand[]): void =>
        pending?.parsed(internalsOf(root!.instance.ctx).argv());
      result = await runLine(open, argv, state, lineIo(lent), { ...host, onParsed });
      return result;
    } catch (error) {
      if (error === host.stopper!.stopped) return INTERRUPTED;
      await report(error, await withLineSecrets(secrets, open.grammar, line));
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
      current = await navigator.here(exitCode);
      await current.open.refresh(current.state).catch(report);
      const line = await readLine(source, makePrompt, translator);
      if (line === undefined || signal.aborted) break;
      if (line === CANCELLED) continue;
      exitCode = await execute(line);
      // A command's prompt reads Ctrl-C as a key, so there was no SIGINT.
      if (exitCode === INTERRUPTED) source.interrupt?.();
      if (interactive || !exitCode || signal.aborted || line.isEmpty) continue;
      firstFailure ||= exitCode;
      stderr.write(
        `${settings.name}: ${translator.text("console.line-failed", { line: line.lineNumber!, exitCode })}\n`,
      );
      if (stopOnError) break;
    }
  } finally {
    release?.();
    source.close();
  }
  return leftWith || firstFailure;
}

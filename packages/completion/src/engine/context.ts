import { envLayer, fillCommands, type Layer, type ParsedCommand, type Scan } from "@tagline/core";
import { createRunTranslator, type Translator } from "@tagline/terminal";
import { type Deadline, startDeadline } from "./deadline.js";
import type { CompletionHost } from "./host.js";
import { createMatcher, type Matcher, type Suggestion } from "./suggestion.js";

export interface CompletionOptions {
  /** Whether values that differ in case from what is typed count too. */
  readonly anyCase?: boolean;
  /** Is called with each failure that cost some suggestions. `translator` masks the line's secrets. */
  onError?(error: unknown, translator: Translator): void;
  /** Is called when the program's own code is about to run, with the milliseconds that it has. */
  onDeadline?(timeLeft: number): void;
}

/** The state of one TAB. */
export interface CompletionContext {
  readonly host: CompletionHost;
  readonly matches: Matcher;
  /** What completer functions have returned beside their candidates. */
  readonly notes: { keepOrder?: boolean; hint?: string };
  /** The scans whose secrets `translator` masks. */
  readonly scans: Set<Scan>;
  readonly translator: Translator;
  /** The deadline for the program's own code. The first call starts it. */
  deadline(): Deadline;
  clearDeadline(): void;
  report(error: unknown): void;
}

/** The argument that is being typed, those before it, and their scan. */
export interface TypedLine {
  readonly before: readonly string[];
  readonly word: string;
  readonly scan: Scan;
}

export function createContext(host: CompletionHost, options: CompletionOptions): CompletionContext {
  const scans = new Set(host.secrets.scans);
  const translator = createRunTranslator(host.grammar.settings, host.io.env, { ...host.secrets, scans });
  const report = (error: unknown): void => options.onError?.(error, translator);
  let deadline: Deadline | undefined;
  return {
    host,
    matches: createMatcher(options.anyCase),
    notes: {},
    scans,
    translator,
    report,
    deadline() {
      if (!deadline) {
        deadline = startDeadline(host.io, report);
        options.onDeadline?.(deadline.timeLeft());
      }
      return deadline;
    },
    clearDeadline: () => deadline?.clear(),
  };
}

/** Returns nothing in place of a failure, so that one source of suggestions cannot spoil the others. */
export async function orNothing(context: CompletionContext, suggestions: Promise<Suggestion[]>): Promise<Suggestion[]> {
  try {
    return await suggestions;
  } catch (error) {
    context.report(error);
    return [];
  }
}

/** Runs the program's own code: a conversion, a `when` tag or a completer function. */
export function withinDeadline<T>(context: CompletionContext, work: (deadline: Deadline) => Promise<T>): Promise<T> {
  const deadline = context.deadline();
  return deadline.race(work(deadline));
}

/** The sources below the command line. A broken config file costs only its own values. */
async function readLayers({ host, report }: CompletionContext, scan: Scan): Promise<readonly Layer[]> {
  try {
    return await host.layers(scan);
  } catch (error) {
    report(error);
    return [envLayer(host.io.env, host.grammar.settings)];
  }
}

/** The commands of a half-typed line, with every value that can be filled. */
export interface FilledLine {
  readonly scan: Scan;
  readonly layers: readonly Layer[];
  readonly commands: readonly ParsedCommand[];
}

export async function fillLine(context: CompletionContext, scan: Scan): Promise<FilledLine> {
  const layers = await readLayers(context, scan);
  const commands = context.host.createCommands(scan);
  // A half-typed line is full of mistakes, and none of them matters yet.
  await fillCommands(commands, scan, context.host.inputs(layers), () => undefined);
  return { scan, layers, commands };
}

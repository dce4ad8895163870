import { Readable } from "node:stream";
import {
  type Ask,
  type CommandClass,
  type CommandNode,
  type InjectableClass,
  type Injecting,
  load,
  type Provision,
  quote,
  type Settings,
  suggest,
} from "@tagline/core";
import { createGrammar, createProgram, runEmbedded } from "@tagline/runtime";
import { createSink, imitateTerminal, withConsole } from "./capture.js";

/** The world that {@link invoke} runs a program in. */
export interface InvokeOptions {
  /** Standard input. Empty by default. */
  readonly stdin?: string | Uint8Array | Readable;
  /** The whole environment. Empty by default, so that the tester's own variables change nothing. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The working directory: `ctx.cwd`, and where relative paths start. */
  readonly cwd?: string;
  /** Aborts the run, as Ctrl-C would. The exit code is then 130. */
  readonly signal?: AbortSignal;
  /**
   * Answers to questions, by field name, as a user would type them. `yes` answers `confirm`. A question with no answer
   * here counts as having no terminal. `invoke` rejects if a key is not the name of a field.
   */
  readonly answers?: Readonly<Record<string, string | boolean | readonly string[]>>;
  /**
   * Runs as on a terminal of this width: stdout and stderr are terminals, and so is stdin unless `stdin` is given.
   * Output is then in colour, unless `env` has `NO_COLOR`. Questions still take their `answers`.
   *
   * @example
   * await invoke(Tool, ["list"], { terminal: { columns: 80 }, env: { NO_COLOR: "1" } });
   */
  readonly terminal?: { readonly columns: number };
  /** Values for services, such as fakes. */
  readonly services?: readonly Provision[];
  /** The settings that the program passes to `run`. */
  readonly settings?: Settings;
}

/** What a run did. */
export interface InvokeResult {
  /** The code that the process would have exited with. */
  readonly exitCode: number;
  /** All that was written to `ctx.stdout` or by `console.log`. */
  readonly stdout: string;
  /** The same, not decoded. It is not enumerable, so comparing whole results ignores it. */
  readonly stdoutBytes: Buffer;
  /** All that was written to `ctx.stderr` or by `console.error`, with any error report. */
  readonly stderr: string;
  /** What was thrown, if anything. */
  readonly error: (Error & { readonly kind?: string }) | undefined;
}

type Answers = NonNullable<InvokeOptions["answers"]>;

/** Stands in for the person at the terminal. */
interface ScriptedAnswers {
  readonly ask: Ask;
  /** Rejects if an answer that went unused is for a field that no command has. Call it after the run. */
  checkNames(root: CommandNode): Promise<void>;
}

/** `confirm` reads this answer even in a program that has no such field. */
const CONFIRMATION = "yes";

/** Lists the fields of a tree. Lazy commands are loaded only for as long as some of `wanted` have not been found. */
async function findFields(root: CommandNode, wanted: readonly string[]): Promise<Set<string>> {
  const names = new Set([CONFIRMATION]);
  const pending = [root];
  while (pending.length && !wanted.every((name) => names.has(name))) {
    const loadedIndex = pending.findIndex((node) => node.Class);
    const [node] = pending.splice(Math.max(loadedIndex, 0), 1) as [CommandNode];
    // Reporting a broken command that this run did not use is the job of `check`.
    await load(node).catch(() => undefined);
    for (const { field } of [...node.options, ...node.slots]) names.add(field);
    pending.push(...node.commands);
  }
  return names;
}

function scriptAnswers(answers: Answers): ScriptedAnswers {
  const unused = new Set(Object.keys(answers));
  const ask: Ask = ({ field }) => {
    unused.delete(field.field);
    const texts = [answers[field.field]].flat().map(String);
    return Promise.resolve(texts);
  };
  ask.reaches = ({ field }) => Object.hasOwn(answers, field) && answers[field] !== undefined;

  async function checkNames(root: CommandNode): Promise<void> {
    const fields = await findFields(root, [...unused]);
    const unknown = [...unused].find((name) => !fields.has(name));
    if (unknown === undefined) return;
    const advice = suggest(unknown, [...fields]) ?? 'use the name of a field, such as "dryRun" or "db.host"';
    throw new TypeError(`invoke: "answers" has ${quote(unknown)}, but no command has such a field; ${advice}`);
  }
  return { ask, checkNames };
}

function createStdin({ stdin, terminal }: InvokeOptions): Readable & { isTTY?: boolean } {
  if (stdin === undefined) {
    const empty = Readable.from([], { objectMode: false });
    return terminal ? Object.assign(empty, { isTTY: true }) : empty;
  }
  if (typeof stdin === "string" || ArrayBuffer.isView(stdin)) {
    return Readable.from([Buffer.from(stdin)], { objectMode: false });
  }
  return stdin;
}

/**
 * Runs a program in this process, with its own streams, environment and directory. Many can run at once.
 * In this form the root's constructor has parameters, which the `create` setting supplies.
 *
 * @example
 * const { exitCode, stdout } = await invoke(Greet, ["Ada"], { settings: { create: (Class) => container.resolve(Class) } });
 */
export function invoke<S extends Settings>(
  root: InjectableClass,
  argv: readonly string[],
  options: InvokeOptions & { readonly settings: Injecting<S> },
): Promise<InvokeResult>;
/**
 * Runs a program in this process, with its own streams, environment and directory. Many can run at once.
 *
 * @example
 * const { exitCode, stdout } = await invoke(Greet, ["Ada"], { env: { GREETING: "Hi" } });
 */
export function invoke(
  root: CommandClass | CommandNode,
  argv?: readonly string[],
  options?: InvokeOptions,
): Promise<InvokeResult>;
export async function invoke(
  root: InjectableClass | CommandNode,
  argv: readonly string[] = [],
  options: InvokeOptions = {},
): Promise<InvokeResult> {
  const { env = {}, answers = {}, settings, terminal, ...rest } = options;
  const grammar = createGrammar(root, settings);
  const stdout = createSink();
  const stderr = createSink();
  if (terminal) {
    imitateTerminal(stdout, terminal.columns, env);
    imitateTerminal(stderr, terminal.columns, env);
  }
  const io = { ...rest, stdin: createStdin(options), stdout, stderr, env };
  const script = scriptAnswers(answers);
  const { exitCode, error } = await withConsole(stdout, stderr, () =>
    runEmbedded(createProgram(grammar), grammar, argv, io, { ask: script.ask }),
  );
  await script.checkNames(grammar.root);
  const bytes = stdout.bytes();
  const result = { exitCode, stdout: bytes.toString(), stderr: stderr.bytes().toString(), error };
  return Object.defineProperty(result, "stdoutBytes", { value: bytes }) as InvokeResult;
}

import { Readable } from "node:stream";
import type { Ask, CommandClass, CommandNode, InjectableClass, Injecting, Provision, Settings } from "@tagline/core";
import { createGrammar, createProgram, runEmbedded } from "@tagline/runtime";
import { createSink, withConsole } from "./capture.js";

/** The world that {@link invoke} runs a program in. */
export interface InvokeOptions {
  /** Standard input. Empty by default. */
  readonly stdin?: string | Uint8Array | Readable;
  /** The whole environment. Empty by default, so that the tester's own variables change nothing. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The working directory that `ctx.cwd` gives and that paths are checked from. */
  readonly cwd?: string;
  /** Aborts the run, as Ctrl-C would. The exit code is then 130. */
  readonly signal?: AbortSignal;
  /** Answers to prompts by field name, as a user would type them. A field with none counts as having no terminal. */
  readonly answers?: Readonly<Record<string, string | boolean | readonly string[]>>;
  /** Values for services, such as fakes. */
  readonly services?: readonly Provision[];
  /** The settings that the program gives to `run`. */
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

function answering(answers: NonNullable<InvokeOptions["answers"]>): Ask {
  const ask: Ask = ({ field }) => Promise.resolve([answers[field.field]].flat().map(String));
  ask.reaches = ({ field }) => Object.hasOwn(answers, field);
  return ask;
}

/** Runs a program whose root's constructor has parameters. The `create` setting supplies them. */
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
  { stdin = "", env = {}, answers = {}, settings, ...rest }: InvokeOptions = {},
): Promise<InvokeResult> {
  const grammar = createGrammar(root, settings);
  const [stdout, stderr] = [createSink(), createSink()];
  const input =
    typeof stdin === "string" || ArrayBuffer.isView(stdin)
      ? Readable.from([Buffer.from(stdin)], { objectMode: false })
      : stdin;
  const io = { ...rest, stdin: input, stdout, stderr, env };
  const { exitCode, error } = await withConsole(stdout, stderr, () =>
    runEmbedded(createProgram(grammar), grammar, argv, io, { ask: answering(answers) }),
  );
  const bytes = stdout.bytes();
  const result = { exitCode, stdout: bytes.toString(), stderr: stderr.bytes().toString(), error };
  return Object.defineProperty(result, "stdoutBytes", { value: bytes }) as InvokeResult;
}

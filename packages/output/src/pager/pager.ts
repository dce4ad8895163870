// One run's stdout on its way through a pager.
import type { ChildProcess } from "node:child_process";
import { internalsOf, sleepSync } from "@tagline/core";
import { translatorFor } from "@tagline/terminal";
import type { Context } from "tagline";
import { warn } from "../warn.js";
import { coverScreen, PAUSE } from "../screen.js";
import { asData, interceptWrites, isDiverted, overrideProperty, streamConsole, type Write } from "../writes.js";
import type { PagerCommand } from "./command.js";
import { PagerInput, waitForCloseSync } from "./input.js";

type OnExit = typeof import("signal-exit").onExit;

/** This much output is kept, to be printed if the pager turns out to have failed. */
const MOST_KEPT = 4 * 1024 * 1024;
/** This many writes to stderr wait for the pager to end. Any more go to the terminal at once. */
const MOST_HELD = 10_000;

function ignore(): void {}

/** Returns a copy of a chunk, since its writer may reuse the buffer. */
function copyBytes(chunk: string | Uint8Array, encoding: unknown): Buffer {
  if (typeof chunk !== "string") return Buffer.from(chunk);
  return Buffer.from(chunk, typeof encoding === "string" ? (encoding as BufferEncoding) : undefined);
}

/** Calls the callback of a `write`, if it has one. */
function acknowledge(args: readonly unknown[]): void {
  const callback = args.at(-1);
  if (typeof callback === "function") process.nextTick(callback, null);
}

/** The pager's process starts with the first output, so that until then a spinner or a question has the terminal. */
export class Pager {
  readonly #ctx: Context;
  readonly #command: PagerCommand;
  readonly #onExit: OnExit;
  /** Whether the pager can be given the terminal itself. Under `invoke` its output goes through stdout's `write`. */
  readonly #hasTerminal: boolean;
  readonly #writeDirectly: Write;
  /** What gives stdout back, and what gives the terminal back when the pager's process has ended. */
  readonly #stdoutUndoSteps: (() => void)[];
  readonly #terminalUndoSteps: (() => void)[] = [];
  #state: "waiting" | "paging" | "quit" | "ending" | "over" = "waiting";
  #input: PagerInput | undefined;
  #exited: Promise<void> | undefined;
  #kept: Uint8Array[] | undefined = [];
  #keptBytes = 0;
  /** The writes that would have been drawn over the pager. */
  readonly #held: (() => void)[] = [];
  #wasInterrupted = false;

  constructor(ctx: Context, command: PagerCommand, onExit: OnExit) {
    const { stdout, stderr } = ctx;
    this.#ctx = ctx;
    this.#command = command;
    this.#onExit = onExit;
    this.#hasTerminal = stdout === process.stdout;
    this.#writeDirectly = stdout.write.bind(stdout) as Write;
    const onQuestion = (waitFor: (promise: Promise<void>) => void): void => {
      if (this.#state !== "waiting") waitFor(this.end());
    };
    stderr.on(PAUSE, onQuestion);
    this.#stdoutUndoSteps = [
      interceptWrites(
        stdout,
        (inner) =>
          (...args) =>
            isDiverted(stdout) ? inner(...args) : this.#write(...args),
      ),
      // Without a descriptor, `ctx.spawn` passes a child's output to `write`.
      overrideProperty(stdout, "fd", (read) => (isDiverted(stdout) ? read() : undefined)),
      overrideProperty(stdout, "writableNeedDrain", () => Boolean(this.#input?.isFull)),
      streamConsole(false),
      () => stderr.off(PAUSE, onQuestion),
    ];
  }

  /** Ends the pager's input, waits until the user quits it, and gives stdout back. */
  async end(): Promise<void> {
    if (this.#state === "paging") {
      this.#state = "ending";
      this.#input?.end();
    }
    // The command is not at work now, so Ctrl-C is for the pager alone. In `less` it cancels a search.
    const release = this.#ctx.onSignal("SIGINT", () => {
      this.#wasInterrupted = true;
    });
    await this.#exited;
    release();
    this.#restore();
  }

  #write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
    if (this.#state === "waiting" && chunk.length) this.#start();
    switch (this.#state) {
      case "waiting":
      case "over":
        return this.#writeDirectly(chunk, ...rest);
      case "ending":
        return this.#hold(this.#writeDirectly, chunk, rest);
      case "paging":
        this.#page(copyBytes(chunk, rest[0]));
        break;
      case "quit": {
        // Nobody reads any more. Throwing ends even a loop that never awaits.
        const stop = internalsOf(this.#ctx).finish("the pager was quit");
        if (stop) throw stop;
      }
    }
    acknowledge(rest);
    return !this.#input?.isFull;
  }

  #page(bytes: Uint8Array): void {
    this.#keptBytes += bytes.length;
    if (this.#keptBytes > MOST_KEPT) this.#kept = undefined;
    this.#kept?.push(bytes);
    this.#input?.write(bytes);
    // Only the exit code tells quitting from failing, but a loop that never awaits would never get it.
    if (this.#input?.isBroken && !this.#kept) this.#markQuit();
  }

  #hold(write: Write, chunk: string | Uint8Array, rest: readonly unknown[]): boolean {
    if (this.#held.length >= MOST_HELD) return write(chunk, ...rest);
    const bytes = copyBytes(chunk, rest[0]);
    this.#held.push(() => write(bytes));
    acknowledge(rest);
    return true;
  }

  #start(): void {
    const { env, stderr } = this.#ctx;
    const { file, args, shell } = this.#command;
    this.#terminalUndoSteps.push(coverScreen(stderr));
    const child = process.getBuiltinModule("node:child_process").spawn(file, args, {
      env: { ...env, LESS: env["LESS"] ?? "FRX" },
      shell,
      // Nothing is sent through the fourth pipe. It closes when the pager exits, which can be seen without the event loop.
      stdio: this.#hasTerminal ? ["pipe", "inherit", "inherit", "pipe"] : "pipe",
    });
    child.on("error", ignore);
    if (child.pid === undefined || !child.stdin) return this.#fail();

    this.#state = "paging";
    this.#input = new PagerInput(child.stdin, () => this.#ctx.stdout.emit("drain"));
    child.stdout?.on("data", (chunk: Buffer) => asData(() => this.#writeDirectly(chunk)));
    child.stderr?.on("data", (chunk: Buffer) => stderr.write(chunk));
    if (this.#hasTerminal) this.#guardTerminal(child);
    this.#exited = new Promise((resolve) => {
      child.on(this.#hasTerminal ? "exit" : "close", (code: number | null) => {
        child.stdio[3]?.destroy();
        this.#onPagerExit(code);
        resolve();
      });
    });
  }

  /** Keeps stderr off the pager's screen, and the process alive as long as the pager, so that no shell prompts over it. */
  #guardTerminal(child: ChildProcess): void {
    const { stderr } = this.#ctx;
    if (stderr.isTTY) {
      const release = interceptWrites(
        stderr,
        (inner) =>
          (chunk, ...rest) =>
            this.#hold(inner, chunk, rest),
      );
      this.#terminalUndoSteps.push(release);
    }
    const removeHook = this.#onExit((_code, signal) => this.#endSync(child, signal));
    child.on("exit", removeHook);
  }

  /** Is called when the process is about to end while the pager is still open. */
  #endSync(child: ChildProcess, signal: NodeJS.Signals | null): void {
    process.on("SIGINT", ignore);
    if (this.#input?.canBlock) {
      if (signal && signal !== "SIGINT") {
        this.#input.destroy();
        child.kill("SIGTERM");
      }
      this.#input.endSync();
      waitForCloseSync(child.stdio[3]);
    } else {
      // There is no way to wait for the user. The pager gets a moment to restore the terminal.
      child.kill("SIGTERM");
      sleepSync(100);
      if (!signal) this.#printKept();
    }
    process.off("SIGINT", ignore);
    this.#restore();
  }

  #onPagerExit(code: number | null): void {
    this.#input?.destroy();
    // A code over 128 is how a shell reports a signal, and `less -K` exits with 2 after Ctrl-C.
    const hasFailed = code !== null && code > 0 && code < 128 && !this.#wasInterrupted && !this.#ctx.stopped;
    if (hasFailed) this.#fail();
    else if (this.#state === "paging") this.#markQuit();
    this.#restoreTerminal();
    this.#ctx.stdout.emit("drain");
  }

  #markQuit(): void {
    this.#state = "quit";
    // Left alone, `console.log` swallows what its stream throws.
    const nodeConsole = console as { _ignoreErrors?: boolean | undefined };
    const before = nodeConsole._ignoreErrors;
    nodeConsole._ignoreErrors = false;
    this.#stdoutUndoSteps.push(() => {
      nodeConsole._ignoreErrors = before;
    });
  }

  /** Prints what the pager was given, and all that follows, without it. A missing `less` is not the user's mistake. */
  #fail(): void {
    const { line, variable } = this.#command;
    if (variable)
      warn(this.#ctx, translatorFor(this.#ctx).text("warning.pager", { command: { quoted: line }, variable }));
    this.#printKept();
    this.#restore();
  }

  #printKept(): void {
    for (const bytes of this.#kept ?? []) asData(() => this.#writeDirectly(bytes));
  }

  #restoreTerminal(): void {
    this.#kept = undefined;
    for (const undo of this.#terminalUndoSteps.splice(0)) undo();
    for (const write of this.#held.splice(0)) write();
  }

  #restore(): void {
    this.#state = "over";
    for (const undo of this.#stdoutUndoSteps.splice(0)) undo();
    this.#restoreTerminal();
  }
}

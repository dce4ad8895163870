import { StringDecoder } from "node:string_decoder";
import { escaped, type Io } from "@tagline/core";
import { suspend } from "@tagline/prompt";
import type { Translator } from "@tagline/terminal";
import { borrowKeyboard, type Keyboard } from "./keyboard.js";
import { createKeyQueue, type Stroke } from "./keys.js";
import { type LineView, showLine } from "./line-view.js";
import { formatListing } from "./listing.js";
import { CANCELLED, type LineSource, type LinePrompt } from "./source.js";

const [CTRL_C, CTRL_D, CTRL_Z] = ["\x03", "\x04", "\x1a"];

type Read = Awaited<ReturnType<LineSource["read"]>>;

/** Reads lines from a person. The terminal is in raw mode only at the prompt, so commands find it as a shell leaves it. */
export function terminalSource({ stdin, stdout, stderr, env, signal }: Io, translator: Translator): LineSource {
  const screen = stdout.isTTY ? stdout : stderr;
  const keys = createKeyQueue();
  const decoder = new StringDecoder();
  let ended = false;
  let interrupted = false;
  let wake = (): void => undefined;

  const change = (): Promise<void> =>
    new Promise((resolve) => {
      wake = resolve;
    });
  const onData = (chunk: Buffer | string): void => {
    keys.push(decoder.write(chunk));
    wake();
  };
  const onEnd = (): void => {
    ended = true;
    wake();
  };
  const nextStroke = async (): Promise<Stroke | undefined> => {
    for (; !signal.aborted; await change()) {
      const stroke = interrupted ? { key: CTRL_C } : keys.next();
      if (stroke || ended) return stroke;
    }
    return undefined;
  };

  /** Keys wait for a slow completer, except for Ctrl-C. */
  const complete = async (view: LineView, linePrompt: LinePrompt): Promise<void> => {
    const answer = linePrompt.complete(...view.halves());
    let edit: Awaited<typeof answer> | "waiting" = "waiting";
    while (edit === "waiting") {
      edit = await Promise.race([answer, change().then(() => "waiting" as const)]);
      if (edit === "waiting" && (ended || interrupted || keys.skipToInterrupt())) return;
    }
    if (edit) view.apply(edit);
    if (edit?.hint) view.print(`${escaped(edit.hint)}\n`);
    if (edit?.listing.length) view.print(formatListing(edit.listing, screen.columns || 80, translator));
  };
  const readEdited = async (keyboard: Keyboard, linePrompt: LinePrompt): Promise<Read> => {
    keyboard.setRawMode?.(true);
    const view = showLine(screen, [stdout, stderr], linePrompt);
    let mark = "";
    try {
      for (let stroke = await nextStroke(); stroke; stroke = await nextStroke()) {
        const key = "key" in stroke ? stroke.key : undefined;
        if (key === "\r") return view.text();
        if (key === CTRL_D && !view.text()) break;
        if (key === CTRL_C) {
          mark = "^C";
          return CANCELLED;
        }
        if (key === "\t") await complete(view, linePrompt);
        else if (key === CTRL_Z && process.platform !== "win32") view.aside(() => suspend(keyboard));
        else view.press(stroke);
      }
      return undefined;
    } finally {
      view.close(mark);
    }
  };

  /** Where the cursor cannot be moved, the terminal's own line editing has to do. */
  const readPlain = async ({ prompt }: LinePrompt): Promise<Read> => {
    screen.write(prompt);
    let line = "";
    let stroke = await nextStroke();
    while (stroke && !interrupted) {
      const typed = "key" in stroke ? stroke.key : stroke.text;
      if (typed === "\r") return line;
      line += typed;
      stroke = await nextStroke();
    }
    screen.write("\n");
    return stroke && CANCELLED;
  };

  signal.addEventListener("abort", onEnd);
  return {
    async read(makePrompt) {
      const linePrompt = await makePrompt();
      const lent = borrowKeyboard(stdin);
      const keyboard = lent.stdin;
      interrupted = false;
      ended ||= keyboard.readableEnded || keyboard.destroyed;
      keyboard.on("data", onData).on("end", onEnd).on("error", onEnd).resume();
      try {
        return await (screen.isTTY && env["TERM"] !== "dumb"
          ? readEdited(keyboard, linePrompt)
          : readPlain(linePrompt));
      } finally {
        lent.end();
        keyboard.off("data", onData).off("end", onEnd).off("error", onEnd);
      }
    },
    lend: () => borrowKeyboard(stdin),
    interrupt() {
      keys.clear();
      interrupted = true;
      wake();
    },
    close: () => signal.removeEventListener("abort", onEnd),
  };
}

import { createInterface } from "node:readline";
import { PassThrough } from "node:stream";
import { type Output, printable } from "@tagline/core";
import { sizedView } from "@tagline/prompt";
import { divert } from "./divert.js";
import type { Stroke } from "./keys.js";
import type { Edit, LinePrompt } from "./source.js";

/** One line on the screen, as it is being typed. */
export interface LineView {
  /** The text before and after the cursor. */
  halves(): [before: string, after: string];
  /** The line to run. */
  text(): string;
  press(stroke: Stroke): void;
  apply(edit: Edit): void;
  /** Prints above the prompt. */
  print(text: string): void;
  /** Takes the line off the screen while `work` runs. */
  aside(work: () => void): void;
  /** Leaves the line on the screen, followed by `mark`. */
  close(mark?: string): void;
}

const PASTE_MODE = { on: "\x1b[?2004h", off: "\x1b[?2004l" };

/**
 * Shows a prompt on `screen`. Until it closes, what is written to `streams` goes above it. readline does the editing,
 * but gets its keys from `press`, so that it never reads past the end of its own line.
 */
export function showLine(screen: Output, streams: readonly Output[], { prompt, history }: LinePrompt): LineView {
  const write = screen.write.bind(screen) as (text: string) => boolean;
  const input = new PassThrough();
  const output = sizedView(screen);
  /** Control characters are shown escaped. A recalled line that is not edited still runs as it was saved. */
  const originals = new Map(history.map((line) => [printable(line), line]));
  const editor = createInterface({ input, output, prompt, terminal: true, history: history.map(printable).reverse() });
  /** Background output since its last newline. It is drawn as the top of the prompt until the rest comes. */
  let partial = "";

  const redraw = (): void => editor.prompt(true);
  const aside = (work: () => void): void => {
    const { rows } = editor.getCursorPos();
    write(`${rows ? `\x1b[${rows}A` : ""}\r\x1b[J${PASTE_MODE.off}`);
    work();
    // To redraw, readline first goes up by as many rows as the cursor was below the prompt's start.
    write(PASTE_MODE.on + "\n".repeat(rows));
    redraw();
  };
  const print = (text: string): void =>
    aside(() => {
      const all = partial + text;
      const end = all.lastIndexOf("\n") + 1;
      write(all.slice(0, end));
      // Of a progress line that is drawn again and again, only the last state shows.
      partial = all.slice(end).replace(/^.*\r(?=[^\r])/s, "");
      editor.setPrompt(partial ? `${partial}\n${prompt}` : prompt);
    });

  const undo = [...new Set(streams)].filter((stream) => stream.isTTY).map((stream) => divert(stream, print));
  screen.on("resize", redraw);
  // A row of blanks wraps only if the last output ended mid-row, where the prompt would otherwise erase it.
  write(`${" ".repeat(output.columns)}\r${PASTE_MODE.on}`);
  redraw();

  return {
    halves: () => [editor.line.slice(0, editor.cursor), editor.line.slice(editor.cursor)],
    text: () => originals.get(editor.line) ?? editor.line,
    press: (stroke) => ("text" in stroke ? editor.write(stroke.text) : void input.emit("data", stroke.key)),
    apply({ remove, insert }) {
      const { line, cursor } = editor;
      const before = line.slice(0, cursor - remove) + insert;
      Object.assign(editor, { line: before + line.slice(cursor), cursor: before.length });
      redraw();
    },
    print,
    aside,
    close(mark = "") {
      editor.write(null, { ctrl: true, name: "e" });
      editor.close();
      screen.off("resize", redraw);
      for (const each of undo) each();
      write(`${mark}${PASTE_MODE.off}\r\n`);
    },
  };
}

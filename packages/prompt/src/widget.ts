// Shows one question with clack, which edits the line and updates the screen. The frames are drawn here, because
// clack's ready-made prompts have their own colours and their own English text.
import { PassThrough } from "node:stream";
import type { TextPrompt } from "@clack/core";
import { escaped } from "@tagline/core";
import { loadMeasure, type Measure, unstyled } from "@tagline/terminal";
import { sizedView } from "./sized-view.js";
import { printableText, type Terminal, withKeyboard } from "./terminal.js";

/** What a widget draws with. */
export interface Canvas {
  /** The text that has been typed, with the cursor in it. */
  readonly typed: string;
  /** How many lines fit below the question. */
  readonly rows: number;
  readonly columns: number;
  readonly measure: Measure;
}

/** A kind of question: a line of text that the user edits, and what is drawn around it. */
export interface Widget<T> {
  readonly message: string;
  /** Whether the typed text is masked. */
  readonly hidden?: boolean;
  /** Returns the lines below the question. */
  draw(canvas: Canvas): string[];
  /** Is called on Enter. Returns the answer, and the text that stays on the screen. */
  submit(text: string): { readonly value: T; readonly summary: string };
  /** Is called after each key, with the line's text and the key's name, such as `"up"`. */
  onKey?(text: string, name: string | undefined): void;
  /** Returns `true` to take a character for itself, which keeps it out of the line. */
  takes?(character: string): boolean;
}

const SHOW_CURSOR = "\x1b[?25h";
const ERASE_DOWN = "\x1b[J";
const ERASE_LINE = "\x1b[2K";
const MOVE_RIGHT = "\x1b[C";
const INDENT = "   ";

/** tmux saves to its history a screen that is erased from the top left corner, so this erases from the second column. */
function eraseWithoutHistory(text: string): string {
  return text === ERASE_DOWN ? `${ERASE_LINE}${MOVE_RIGHT}${ERASE_DOWN}\r` : text;
}

function display({ symbols }: Terminal, text: string, hidden: boolean | undefined): string {
  return hidden ? symbols.mask.repeat([...text].length) : escaped(text);
}

function withCursor(terminal: Terminal, { userInput, cursor }: TextPrompt, hidden: boolean | undefined): string {
  const before = display(terminal, userInput.slice(0, cursor), hidden);
  const [current, ...after] = display(terminal, userInput.slice(cursor), hidden);
  if (current === undefined) return before + terminal.symbols.cursor;
  return `${before}\x1b[7m${current}\x1b[27m${after.join("")}`;
}

/** Later lines are indented, so that text from elsewhere cannot pass for a question of its own. */
function heading(symbol: string, message: string): string {
  return `${symbol}  ${message.replaceAll("\t", " ").replaceAll("\n", `\n${INDENT}`)}`;
}

/** Shows a widget until it is answered. Resolves with `undefined` if the input ends first. */
export async function showWidget<T>(terminal: Terminal, widget: Widget<T>): Promise<T | undefined> {
  const clack = await import("@clack/core");
  const measure = await loadMeasure();
  const { output, paint, symbols, typeAhead } = terminal;
  const { hidden } = widget;
  const message = printableText(terminal, widget.message);
  const view = sizedView(output, eraseWithoutHistory);
  let result: ReturnType<Widget<T>["submit"]> | undefined;
  let frame = "";
  let isErased = false;

  function drawFrame(prompt: TextPrompt): string {
    if (prompt.state === "cancel") return heading(paint.error(symbols.cancelled), message);
    if (result) {
      const summary = paint.note(display(terminal, result.summary, hidden));
      return `${heading(paint.placeholder(symbols.answered), message)}\n${INDENT}${summary}`;
    }
    if (isErased) return "";
    // A paste is drawn once, at its end.
    if (typeAhead.text && prompt.state !== "initial") return frame;
    const title = heading(paint.literal(symbols.open), message);
    const { columns, rows } = view;
    const titleRows = unstyled(title)
      .split("\n")
      .reduce((sum, line) => sum + Math.ceil(measure(line) / columns), 0);
    const lines = widget.draw({
      typed: withCursor(terminal, prompt, hidden),
      rows: rows - titleRows - 1,
      columns: columns - INDENT.length,
      measure,
    });
    frame = [title, ...lines.map((line) => INDENT + line), ""].join("\n");
    return frame;
  }

  // clack redraws when its output is resized, and has no other public way to ask for that.
  const redraw = (): void => void view.emit("resize");

  /** clack rewrites only the lines that changed, so the frame is erased before anything else disturbs the screen. */
  function whileErased(action?: () => void): void {
    isErased = true;
    redraw();
    action?.();
    isErased = false;
    redraw();
  }
  const onResize = (): void => whileErased();

  return withKeyboard<T>(terminal, async ({ listen, closed, close }) => {
    // clack would wait for ever once readline stops reading, which it does on Ctrl-D.
    const input = new PassThrough().on("pause", () => setImmediate(close));
    const prompt: TextPrompt = new clack.TextPrompt({
      input,
      output: view,
      signal: closed,
      render: () => drawFrame(prompt),
    });
    prompt.on("key", (_character, key) => widget.onKey?.(prompt.userInput, key.name));
    prompt.on("finalize", () => {
      if (prompt.state === "submit") result = widget.submit(prompt.userInput);
    });
    output.on("resize", onResize);
    try {
      const answering = prompt.prompt();
      // Node restores the terminal's mode when a signal kills the process, but it would leave the cursor hidden.
      output.write(SHOW_CURSOR);
      listen({
        isOpen: () => Boolean(input.readableFlowing),
        onCharacter(character) {
          if (widget.takes?.(character)) redraw();
          // Given more than one character, readline puts them in the wrong place, and swallows what follows Enter.
          else input.emit("data", character);
        },
        aroundSuspend: whileErased,
      });
      await answering;
      return result;
    } finally {
      output.off("resize", onResize);
    }
  });
}

// A question for a terminal that understands no escape sequences.
import { printable } from "@tagline/core";
import { CTRL_C, printableText, type Terminal, withKeyboard } from "./terminal.js";

const CTRL_D = "\x04";
const CTRL_U = "\x15";
const CTRL_W = "\x17";
const ESCAPE = "\x1b";

/** Matches an escape sequence, such as an arrow key sends, that has not reached its last character. */
const UNFINISHED_SEQUENCE = /^.(\[[ -?]*|O)?$/;

/** How many characters a key removes from the end of the line. */
function countErased(key: string, line: readonly string[]): number {
  if (key === "\x7f" || key === "\b") return 1;
  if (key === CTRL_U) return line.length;
  if (key !== CTRL_W) return 0;
  const wordEnd = line.findLastIndex((character) => character !== " ");
  const spaceBefore = line.lastIndexOf(" ", Math.max(wordEnd, 0));
  return line.length - 1 - spaceBefore;
}

/**
 * Asks for a line. The editing is done here, since Node can hide what is typed only by turning the terminal's own
 * editing off. Resolves with `undefined` if the input ends first.
 */
export function askPlainly(terminal: Terminal, message: string, hidden: boolean): Promise<string | undefined> {
  const { output } = terminal;
  const line: string[] = [];
  let sequence = "";

  function echo(text: string): void {
    if (!hidden) output.write(text);
  }
  function draw(): void {
    output.write(`${printableText(terminal, message).replace(/:\s*$/, "")}: `);
    echo(printable(line.join("")));
  }
  function edit(key: string): void {
    const count = countErased(key, line);
    if (count) {
      const erased = line.splice(-count).join("");
      echo("\b \b".repeat(printable(erased).length));
    } else if (sequence || key === ESCAPE) {
      sequence = UNFINISHED_SEQUENCE.test(sequence + key) ? sequence + key : "";
    } else if (/[\t\P{Cc}]/u.test(key)) {
      line.push(key);
      echo(printable(key));
    }
  }

  return withKeyboard<string>(terminal, async ({ listen, closed, close }) => {
    draw();
    const wasEntered = await new Promise<boolean>((resolve) => {
      let isOpen = true;
      const finish = (entered: boolean): void => {
        isOpen = false;
        resolve(entered);
      };
      closed.addEventListener("abort", () => finish(false));
      listen({
        isOpen: () => isOpen,
        onCharacter(key) {
          if (key === "\r") finish(true);
          else if (key === CTRL_C) finish(false);
          else if (key === CTRL_D && !line.length) close();
          else edit(key);
        },
        aroundSuspend(suspend) {
          suspend();
          draw();
        },
      });
    });
    output.write("\n");
    return wasEntered ? { value: line.join("") } : undefined;
  });
}

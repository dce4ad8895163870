import { printable } from "@tagline/core";
import { CTRL_C, withKeyboard, type Terminal } from "./terminal.js";

const CTRL_D = "\x04";

/** What each of a terminal's usual editing keys takes off the end of the line. */
const ERASERS: Readonly<Record<string, ((line: string[]) => number) | undefined>> = {
  "\x7f": () => 1,
  "\b": () => 1,
  "\x15": (line) => line.length,
  "\x17": (line) => {
    const last = line.findLastIndex((character) => character !== " ");
    return line.length - 1 - line.lastIndexOf(" ", Math.max(last, 0));
  },
};

/**
 * Asks for a line with no escape sequences, for a terminal that knows none. The editing is done here, since Node can
 * hide what is typed only by turning the terminal's own editing off. Gives `undefined` if the input ends first.
 */
export function askPlainly(terminal: Terminal, message: string, hidden: boolean): Promise<string | undefined> {
  const { output } = terminal;
  const echo = (text: string): void => void (hidden || output.write(text));
  return withKeyboard<string>(terminal, async ({ listen, closed, close }) => {
    const line: string[] = [];
    /** The start of what an arrow or function key sends, which is no part of the answer. */
    let sequence = "";
    output.write(`${message.replace(/:\s*$/, "")}: `);
    const answer = await new Promise<string | symbol>((resolve) => {
      let open = true;
      const finish = (result: string | symbol): void => {
        open = false;
        resolve(result);
      };
      closed.addEventListener("abort", () => finish(Symbol()));
      listen(
        () => open,
        (key) => {
          const erased = ERASERS[key]?.(line);
          if (key === "\r") finish(line.join(""));
          else if (key === CTRL_C) finish(Symbol());
          else if (key === CTRL_D && !line.length) close();
          else if (erased) echo("\b \b".repeat(printable(line.splice(-erased).join("")).length));
          else if (sequence || key === "\x1b") sequence = /^.(\[[ -?]*|O)?$/.test(sequence + key) ? sequence + key : "";
          else if (/[\t\P{Cc}]/u.test(key)) {
            line.push(key);
            echo(printable(key));
          }
        },
      );
    });
    output.write("\n");
    return answer;
  });
}

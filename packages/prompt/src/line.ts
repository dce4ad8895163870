import { askPlainly } from "./plain.js";
import type { Terminal } from "./terminal.js";
import { showWidget } from "./widget.js";

/** Asks for one line of text. Resolves with `undefined` if the input ends first. */
export function askLine(terminal: Terminal, message: string, hidden: boolean): Promise<string | undefined> {
  if (terminal.dumb) return askPlainly(terminal, message, hidden);
  return showWidget(terminal, {
    message,
    hidden,
    draw: ({ typed }) => [typed],
    submit: (text) => ({ value: text, summary: text }),
  });
}

import { askLine } from "./line.js";
import { complain, type Terminal } from "./terminal.js";

/** What a boolean flag accepts. These work in every language, unless the language has its own use for them. */
const FLAG_YES = ["y", "yes", "t", "true", "on", "1"];
const FLAG_NO = ["n", "no", "f", "false", "off", "0"];

function normalize(word: string): string {
  return word.trim().normalize().toLowerCase();
}

/** Asks for a whole line. A question that ended at the first letter would leave the rest of "yes" to the next reader. */
export async function askYesOrNo(
  terminal: Terminal,
  message: string,
  suggested: boolean,
): Promise<boolean | undefined> {
  const yesWords = terminal.messages.text("prompt.yes").split(",").map(normalize);
  const noWords = terminal.messages.text("prompt.no").split(",").map(normalize);
  const [yes = "y"] = yesWords;
  const [no = "n"] = noWords;
  const offer = suggested ? `${yes.toUpperCase()}/${no}` : `${yes}/${no.toUpperCase()}`;
  for (;;) {
    const line = await askLine(terminal, `${message} (${offer})`, false);
    if (line === undefined) return undefined;
    const word = normalize(line);
    if (!word) return suggested;
    if (noWords.includes(word)) return false;
    if (yesWords.includes(word) || FLAG_YES.includes(word)) return true;
    if (FLAG_NO.includes(word)) return false;
    complain(terminal, { message: terminal.messages.text("prompt.yes-or-no", { yes, no }) });
  }
}

// Writes plain text so that a man page formatter shows it as it was written.
import { printable } from "@tagline/core";
import { splitter } from "@tagline/help";

const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

const splitWord = splitter();

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0)!.toString(16).toUpperCase();
  return ESCAPES[character] ?? `\\[u${code.padStart(4, "0")}]`;
}

/** Keeps roff from reading an escape in the text, and from making its quotes and dashes typographic. */
function escapeText(text: string): string {
  return printable(text)
    .replace(/\p{Surrogate}|[\ufffe\uffff]/gu, "\ufffd")
    .replace(/[^ -~]|[\\\-"'`^~]/gu, escapeCharacter);
}

/** A line that starts with a dot would be a request. */
function guardLine(line: string): string {
  return line.replace(/^\./, "\\&.");
}

/** Returns a name or a title as one line of roff. */
export function oneLine(text: string): string {
  return guardLine(escapeText(text.replace(/[ \t\r\n]+/g, " ").trim()));
}

/** Returns one line of running text, with marks where Chinese and the like may break. */
export function runningText(text: string): string {
  const words = text
    .trim()
    .replace(/[\t\r\n]+/g, " ")
    .split(" ");
  const line = words.map((word) => splitWord(word).map(escapeText).join("\\:")).join(" ");
  // A line may break at ordinary spaces, which are then lost. A run of them, or one in quotes, is likely a value.
  return guardLine(line.replace(/ {2,}|(?<=\\\(dq) (?=\\\(dq)/g, (spaces) => "\\ ".repeat(spaces.length)));
}

/** Returns the requests and lines that show text without filling it. */
export function verbatim(lines: readonly string[]): string[] {
  return [".nf", ...lines.map((line) => guardLine(escapeText(line)) || "\\&"), ".fi"];
}

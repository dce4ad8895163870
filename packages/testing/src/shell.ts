// Finds the simple commands in a piece of shell script, as people write it in a manual. Nothing is expanded or run.
import { splitLine } from "@tagline/words";

/** Stands in a word for what only a shell or a reader can fill in. It is from Unicode's private area. */
export const UNKNOWN = "\ue000";

export interface ShellWord {
  /** Without its quotes, and with {@link UNKNOWN} for each expansion, pattern and `<placeholder>`. */
  readonly text: string;
  /** Whether it is one unquoted expansion, which may well be no word at all, or an option. */
  readonly isLoose: boolean;
}

export interface ShellCommand {
  readonly words: ShellWord[];
  /** Where its first word starts in the script. */
  start: number;
  /** Whether `"$@"`, `[OPTIONS]` or `...` stood for any number of further words. */
  isPartial: boolean;
  /** The quote or bracket that is never closed. */
  open?: string;
}

const PLACEHOLDER = String.raw`<[\p{L}_](?:[\p{L}\p{N}_ .:/|@=,+-]*[\p{L}\p{N}_.])?>`;
const END = String.raw`(?=[\s;&|)]|$)`;
const TOKENS = {
  blank: /(?:[ \t]|\\\n)+|#.*/y,
  elision: new RegExp(
    String.raw`(?:(?:\[[-<\p{L}](?:[^[\]\n"']|\[[^\]\n]*\])*\])(?:\.\.\.)?|\.\.\.|…|"?\$(?:[@*]|\{[@*]\}|\{\w+\[[@*]\]\})"?)${END}`,
    "uy",
  ),
  redirection: new RegExp(String.raw`(?!${PLACEHOLDER}|[<>]\()(?:\d*|&)(?:<<[<-]?|>>|[<>][&|]?)[ \t]*`, "uy"),
  operator: /[\n;&|()]/y,
  // Within a word:
  opening: /\$\(\(?|[<>]\(|`/y,
  variable: /\$\{\{.*?\}\}|\$\{[^}\n]*\}|\$(?:\w+|[@*#?$!])|\$'(?:[^'\\]|\\.)*'/y,
  placeholder: new RegExp(String.raw`${PLACEHOLDER}(?:\.\.\.)?`, "uy"),
  pattern: /\*+|\{[^\s{}"']*(?:,|\.\.)[^\s{}"']*\}|\{\{[^\n{}]*\}\}|\{\}/y,
};

/** Substitutions within substitutions, deeper than any manual has, are left unread. */
const MOST_DEPTH = 50;

/** Returns the commands, and whether a here-document is still waiting for its last line. */
function read(script: string): { commands: ShellCommand[]; isInDocument: boolean } {
  const commands: ShellCommand[] = [];
  const documents: string[] = [];
  let at = 0;
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = at;
    const text = token.exec(script)?.[0];
    at += text?.length ?? 0;
    return text;
  };

  function readWord(command: ShellCommand, closer: string | undefined, depth: number): ShellWord {
    // The word as written, but for its unknown parts.
    let written = "";
    let quote: string | undefined;
    while (at < script.length) {
      const character = script[at]!;
      if (character === closer && !quote) break;
      const opening = quote === "'" || (quote && /[<>]/.test(character)) ? undefined : take(TOKENS.opening);
      if (opening === "$((") take(/[^]*?\)\)/y);
      else if (opening && !readCommands(opening === "`" ? opening : ")", depth + 1)) command.open = opening;
      const isVariable = !opening && quote !== "'" && !(quote && script[at + 1] === "'") && take(TOKENS.variable);
      if (opening || isVariable || take(TOKENS.placeholder) || (!quote && take(TOKENS.pattern))) written += UNKNOWN;
      else if (!quote && /[ \t\n;&|()<>]/.test(character)) break;
      else {
        if (character === (quote ?? "'") || (!quote && character === '"')) quote = quote ? undefined : character;
        const length = character === "\\" && quote !== "'" ? 2 : 1;
        written += script.slice(at, at + length);
        at += length;
      }
    }
    if (quote) command.open = quote;
    return { text: splitLine(written).words[0]?.text ?? "", isLoose: written === UNKNOWN };
  }

  function skipDocuments(): void {
    while (documents.length && at < script.length) if (take(/[^\n]*\n?/y)!.trim() === documents[0]) documents.shift();
  }

  /** Reads up to `closer`, and tells whether it came. */
  function readCommands(closer: string | undefined, depth: number): boolean {
    if (depth > MOST_DEPTH) at = script.length;
    let command: ShellCommand = { words: [], start: at, isPartial: false };
    while (at < script.length) {
      if (script[at] === closer) {
        at++;
        return true;
      }
      if (take(TOKENS.blank)) continue;
      const redirection = take(TOKENS.redirection);
      if (redirection) {
        const { text } = readWord(command, closer, depth);
        if (/^\d*<<-?\s*$/.test(redirection)) documents.push(text);
      } else if (take(TOKENS.operator)) {
        if (script[at - 1] === "\n") skipDocuments();
        command = { words: [], start: at, isPartial: false };
      } else if (take(TOKENS.elision)) command.isPartial = true;
      else {
        if (!command.words.length) commands.push(Object.assign(command, { start: at }));
        command.words.push(readWord(command, closer, depth));
      }
    }
    return false;
  }

  readCommands(undefined, 0);
  return { commands, isInDocument: documents.length > 0 };
}

/** Every simple command, those in `$(…)` too, without its redirections and here-documents. */
export function commandsIn(script: string): ShellCommand[] {
  return read(script).commands;
}

/** Whether a shell would ask for another line. */
export function isUnfinished(script: string): boolean {
  const { commands, isInDocument } = read(script);
  return isInDocument || /(\\|(\||&&)\s*)$/.test(script) || commands.some(({ open }) => open);
}

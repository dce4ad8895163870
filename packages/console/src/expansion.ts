import { CommandError, type Message, message, nearestName } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import type { Piece, SplitWord } from "@tagline/words";
import { MOST_PARTS } from "./limits.js";
import type { Menu, MenuState } from "./settings.js";

const NAME = /^[\p{L}\p{M}\p{N}_]*/u;

/** A use of a prefix character within a piece. */
export interface Reference {
  readonly prefix: string;
  /** Empty for a prefix that stands alone. */
  readonly name: string;
  readonly braces: "none" | "open" | "closed";
}

export interface ExpansionContext {
  readonly menu: Menu;
  readonly state: MenuState;
  readonly translator: Translator;
  readonly usageExitCode: number;
  /** Whether the word at a position is a secret, of which an error must show no part. */
  isSecret(index: number): Promise<boolean>;
}

export function isPlainName(name: string): boolean {
  return NAME.exec(name)![0] === name;
}

/** Reads the name at the start of the text after a prefix. `length` counts its braces too. */
function readReference(prefix: string, text: string): { reference: Reference; length: number } {
  const braced = /^\{([^}]*)(\}?)/.exec(text);
  if (braced) {
    const reference: Reference = { prefix, name: braced[1]!, braces: braced[2] ? "closed" : "open" };
    return { reference, length: braced[0].length };
  }
  const name = NAME.exec(text)![0];
  return { reference: { prefix, name, braces: "none" }, length: name.length };
}

/** Cuts a piece into plain text and references. */
export function* splitReferences({ text, quoting }: Piece, prefixes: readonly string[]): Generator<string | Reference> {
  const isExpanded = prefixes.length > 0 && (quoting === "bare" || quoting === "double");
  const prefixAt = (index: number): string | undefined => prefixes.find((each) => text.startsWith(each, index));
  let textStart = 0;
  let position = 0;
  while (isExpanded && position < text.length) {
    // In double quotes the splitter keeps a backslash before any prefix but `$`.
    const escaped = text[position] === "\\" && prefixAt(position + 1);
    const prefix = prefixAt(position);
    if (escaped) {
      yield text.slice(textStart, position);
      textStart = position + 1;
      position = textStart + escaped.length;
    } else if (prefix) {
      const { reference, length } = readReference(prefix, text.slice(position + prefix.length));
      if (position > textStart) yield text.slice(textStart, position);
      yield reference;
      position += prefix.length + length;
      textStart = position;
    } else {
      position++;
    }
  }
  if (textStart < text.length) yield text.slice(textStart);
}

/** Calls a prefix's function, and returns its names with their values. */
export async function readExpansion(menu: Menu, prefix: string, state: MenuState): Promise<Map<string, string>> {
  const given = await menu.expansions![prefix]!(state);
  const entries = Symbol.iterator in given ? [...given] : Object.entries(given);
  return new Map(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])));
}

/** The words with each reference replaced by its value. A prefix's function is called once, and only if it is used. */
export async function expandWords(words: readonly SplitWord[], context: ExpansionContext): Promise<string[]> {
  const { menu, state, translator, usageExitCode } = context;
  const prefixes = Object.keys(menu.expansions ?? {});
  const tables = new Map<string, Map<string, string>>();

  function failure(reason: Message, advice?: Message): CommandError {
    const hint = advice && translator.render(advice);
    return new CommandError(translator.render(reason), { kind: "expansion", hint, exitCode: usageExitCode });
  }

  async function expandReference({ prefix, name, braces }: Reference, wordIndex: number): Promise<string> {
    if (braces === "none" && !name) return prefix;
    const plainPrefix = message("hint.plain-prefix", { prefix });
    if (braces === "open") throw failure(message("file.unclosed", { mark: `${prefix}{` }), plainPrefix);
    const table = tables.get(prefix) ?? (await readExpansion(menu, prefix, state));
    tables.set(prefix, table);
    const value = table.get(name);
    if (value !== undefined) return value;

    if (await context.isSecret(wordIndex)) throw failure(message("console.unknown-name", {}), plainPrefix);
    const nearest = nearestName(name, table.keys());
    const advice = nearest ? message("hint.did-you-mean", { name: { oneLine: prefix + nearest } }) : plainPrefix;
    throw failure(message("console.unknown-name", { name: { quoted: prefix + name } }), advice);
  }

  const expanded: string[] = [];
  let cuts = 0;
  for (const [index, { pieces }] of words.entries()) {
    const texts: string[] = [];
    for (const piece of pieces) {
      for (const part of splitReferences(piece, prefixes)) {
        if (part !== piece.text) cuts++;
        if (cuts > MOST_PARTS) throw failure(message("file.limit", { unit: "references", most: MOST_PARTS }));
        texts.push(typeof part === "string" ? part : await expandReference(part, index));
      }
    }
    expanded.push(texts.join(""));
  }
  return expanded;
}

import { CommandError, quote, suggest } from "@tagline/core";
import type { Piece, SplitWord } from "@tagline/words";
import type { Menu, MenuState } from "./settings.js";

const NAME = /^[\p{L}\p{M}\p{N}_]*/u;

/** A use of a prefix character within a piece. */
export interface Reference {
  readonly prefix: string;
  /** Empty for a prefix that stands alone. */
  readonly name: string;
  readonly braces: "none" | "open" | "closed";
}

export function isPlainName(name: string): boolean {
  return NAME.exec(name)![0] === name;
}

/** Cuts a piece into plain text and references. */
export function partsOf({ text, quoting }: Piece, prefixes: readonly string[]): (string | Reference)[] {
  if (quoting === "single" || quoting === "escaped") return [text];
  const parts: (string | Reference)[] = [];
  const prefixAt = (index: number): string | undefined => prefixes.find((each) => text.startsWith(each, index));
  let from = 0;
  for (let at = 0; at < text.length;) {
    // In double quotes the splitter keeps a backslash before any prefix but `$`.
    const escaped = text[at] === "\\" && prefixAt(at + 1);
    const prefix = prefixAt(at);
    if (escaped) {
      parts.push(text.slice(from, at));
      from = at + 1;
      at = from + escaped.length;
    } else if (prefix) {
      const rest = text.slice(at + prefix.length);
      const braced = /^\{([^}]*)(\}?)/.exec(rest);
      const written = braced?.[0] ?? NAME.exec(rest)![0];
      const braces = braced ? (braced[2] ? "closed" : "open") : "none";
      parts.push(text.slice(from, at), { prefix, name: braced?.[1] ?? written, braces });
      from = at += prefix.length + written.length;
    } else at++;
  }
  return from < text.length ? [...parts, text.slice(from)] : parts;
}

export async function valuesOf(menu: Menu, prefix: string, state: MenuState): Promise<Map<string, string>> {
  const given = await menu.expansions![prefix]!(state);
  const entries = Symbol.iterator in given ? [...given] : Object.entries(given);
  return new Map(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])));
}

/** The words with each reference replaced by its value. A prefix's function is called once, and only if it is used. */
export async function expandWords(words: readonly SplitWord[], menu: Menu, state: MenuState): Promise<string[]> {
  const prefixes = Object.keys(menu.expansions ?? {});
  const tables = new Map<string, Map<string, string>>();

  const valueOf = async ({ prefix, name, braces }: Reference): Promise<string> => {
    if (braces === "none" && !name) return prefix;
    const literally = `for a plain ${prefix}, write \\${prefix} or use single quotes`;
    if (braces === "open") throw unexpandable(`${prefix}{ has no closing }`, literally);
    if (!tables.has(prefix)) tables.set(prefix, await valuesOf(menu, prefix, state));
    const table = tables.get(prefix)!;
    const value = table.get(name);
    if (value !== undefined) return value;
    throw unexpandable(`unknown name ${quote(prefix + name)}`, suggest(name, table.keys(), prefix) ?? literally);
  };

  const expanded: string[] = [];
  for (const { pieces } of words) {
    let text = "";
    for (const part of pieces.flatMap((piece) => partsOf(piece, prefixes)))
      text += typeof part === "string" ? part : await valueOf(part);
    expanded.push(text);
  }
  return expanded;
}

function unexpandable(message: string, hint: string): CommandError {
  return new CommandError(message, { kind: "expansion", hint, exitCode: 2 });
}

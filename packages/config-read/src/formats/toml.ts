// smol-toml judges the file and decodes its strings. It keeps neither positions nor the spelling of numbers, so the
// document is built here from tokens. That is done first, so that a file past a limit never reaches the library.
import { type Message, message } from "@tagline/core";
import type * as Toml from "smol-toml";
import {
  type Item,
  type Layout,
  lineFinder,
  type List,
  newTable,
  NO_SPAN,
  type Scalar,
  type Span,
  type Table,
} from "../document.js";
import { checkLimit, LIMITS } from "../limits.js";
import { LineError } from "../line-error.js";
import { windowsPathWarning } from "../windows-paths.js";

interface Token extends Span {
  /** A `"bare"` token is bare keys and dots, or one value that has no quotes. */
  readonly kind: "string" | "punctuation" | "bare";
  readonly text: string;
  readonly line: number;
}

interface Key {
  /** The table that the last part of the key belongs in. */
  readonly holder: Table;
  readonly key: string;
  readonly line: number;
  readonly keySpan: Span;
}

/** A comment, a string's opening quotes, punctuation, or a bare token. */
const TOKEN = /#[^\n]*|("""|'''|["'])|([[\]{}=,])|[^\s[\]{}=,#"'][^\n[\]{}=,#"']*/g;

/** The offset after a string whose content starts at `start`. A pattern would run out of stack on a long one. */
function endOfString(source: string, start: number, quotes: string): number {
  const hasEscapes = quotes.startsWith('"');
  let at = start;
  while (at < source.length && !source.startsWith(quotes, at)) at += hasEscapes && source[at] === "\\" ? 2 : 1;
  at += quotes.length;
  // A multi-line string's content may itself end in quotes.
  while (quotes.length > 1 && source[at] === quotes[0]) at++;
  return at;
}

function* tokenize(source: string): Generator<Token, undefined> {
  const lineAt = lineFinder(source);
  const pattern = new RegExp(TOKEN);
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const { 0: head, 1: quotes, 2: punctuation, index: start } = match;
    if (head.startsWith("#")) continue;
    if (quotes) pattern.lastIndex = endOfString(source, pattern.lastIndex, quotes);
    const text = source.slice(start, pattern.lastIndex).trimEnd();
    const unquotedKind = punctuation ? "punctuation" : "bare";
    yield { kind: quotes ? "string" : unquotedKind, text, line: lineAt(start), start, end: start + text.length };
  }
}

/** The tokens are not TOML. The library then says why. */
class Malformed extends Error {}

function bareForm(text: string): Scalar["form"] {
  if (text === "true" || text === "false") return "boolean";
  const isDateOrTime = /^\d+[-:]/.test(text);
  return isDateOrTime ? "string" : "number";
}

class DocumentBuilder {
  private readonly tokens: Generator<Token, undefined>;
  private next: Token | undefined;
  /** The end of the last token that was taken. */
  private position = 0;
  private values = 0;
  /** The position of each key among its table's pairs. */
  private readonly indexes = new Map<Table, Map<string, number>>();

  constructor(
    source: string,
    private readonly library: typeof Toml,
  ) {
    this.tokens = tokenize(source);
    this.next = this.tokens.next().value;
  }

  build(): Table {
    const top = newTable(1);
    let section = top;
    while (this.next) {
      if (this.next.text === "[") section = this.readHeader(top);
      else this.readPair(section, 1);
    }
    return top;
  }

  private take(): Token {
    const token = this.next;
    if (!token) throw new Malformed();
    this.position = token.end;
    this.next = this.tokens.next().value;
    return token;
  }

  private takeIf(text: string): boolean {
    const matches = this.next?.text === text;
    if (matches) this.take();
    return matches;
  }

  private countValue(line: number): void {
    this.values++;
    checkLimit("values", this.values, line);
  }

  private decode(literal: string): string {
    const needsLibrary = /^("""|''')|\\/.test(literal);
    return needsLibrary ? (this.library.parse(`text=${literal}`)["text"] as string) : literal.slice(1, -1);
  }

  private find({ holder, key }: Key): Item | undefined {
    const index = this.indexes.get(holder)?.get(key);
    return index === undefined ? undefined : holder.pairs[index]?.value;
  }

  /** Adds a pair, or replaces the one that has this key. */
  private put<Value extends Item>({ holder, key, line, keySpan }: Key, value: Value): Value {
    const indexes = this.indexes.get(holder) ?? new Map<string, number>();
    this.indexes.set(holder, indexes);
    if (!indexes.has(key)) this.countValue(line);
    const index = indexes.get(key) ?? holder.pairs.length;
    indexes.set(key, index);
    holder.pairs[index] = { key, line, keySpan, value };
    return value;
  }

  /** Reads a dotted key up to `terminator`. The tables that it passes through are made with `layout`. */
  private readKey(table: Table, terminator: string, layout: Layout): Key {
    const { line = 1, start = 0 } = this.next ?? {};
    const parts: string[] = [];
    let last: Token | undefined;
    while (!this.takeIf(terminator)) {
      const token = this.take();
      if (token.kind === "punctuation" || token.kind === last?.kind) throw new Malformed();
      if (token.kind === "string") parts.push(this.decode(token.text));
      else {
        const pieces = token.text.split(".", LIMITS.levels + 3).map((piece) => piece.trim());
        parts.push(...pieces.filter(Boolean));
      }
      checkLimit("levels", parts.length, line);
      last = token;
    }
    const key = parts.pop();
    if (key === undefined || !last) throw new Malformed();

    let holder = table;
    for (const part of parts) {
      const outer = { holder, key: part, line, keySpan: NO_SPAN };
      const value = this.find(outer) ?? this.put(outer, newTable(line, layout));
      const inner = value.kind === "list" ? value.items.at(-1) : value;
      if (inner?.kind !== "table") throw new Malformed();
      holder = inner;
    }
    return { holder, key, line, keySpan: { start, end: last.end } };
  }

  /** Reads `[name]` or `[[name]]`, and returns the table that the next pairs belong in. */
  private readHeader(top: Table): Table {
    const { start } = this.take();
    const isListItem = this.takeIf("[");
    const key = this.readKey(top, "]", "implied");
    if (isListItem) this.takeIf("]");
    const span = { start, end: this.position };
    const known = this.find(key);
    if (!isListItem) {
      if (known?.kind === "table") return Object.assign(known, span, { layout: "section" });
      return this.put(key, newTable(key.line, "section", span));
    }
    const list =
      known ?? this.put<List>(key, { kind: "list", line: key.line, layout: "implied", ...NO_SPAN, items: [] });
    if (list.kind !== "list") throw new Malformed();
    const table = newTable(key.line, "section", span);
    this.countValue(key.line);
    list.items.push(table);
    return table;
  }

  private readPair(table: Table, level: number): void {
    const key = this.readKey(table, "=", "dotted");
    if (this.find(key)) throw new Malformed();
    this.put(key, this.readValue(level));
  }

  private readValue(level: number): Item {
    const { kind, text, line, start, end } = this.take();
    if (kind === "bare") return { kind: "scalar", line, start, end, text, form: bareForm(text) };
    if (kind === "string") {
      const written = text.slice(text.startsWith('"""') ? 3 : 1, -1);
      const warning = text.startsWith('"') ? windowsPathWarning(written, true) : undefined;
      return { kind: "scalar", line, start, end, text: this.decode(text), form: "string", warning };
    }
    checkLimit("levels", level, line);
    if (text === "[") {
      const items: Item[] = [];
      this.readMembers("]", () => {
        this.countValue(line);
        items.push(this.readValue(level + 1));
      });
      return { kind: "list", line, layout: "inline", start, end: this.position, items };
    }
    if (text !== "{") throw new Malformed();
    const table = newTable(line, "inline");
    this.readMembers("}", () => this.readPair(table, level + 1));
    return Object.assign(table, { start, end: this.position });
  }

  private readMembers(closing: string, readMember: () => void): void {
    while (!this.takeIf(closing)) {
      if (!this.takeIf(",")) readMember();
    }
  }
}

/** The two usual causes of a syntax error: a Windows path in double quotes, and text with no quotes. */
function hintForLine(text: string): Message | undefined {
  if (/^[^"]*"[^"]*\\/.test(text)) return message("hint.config-backslash", { hasSingleQuotes: true });
  const bare = /^[^=]*=\s*([^\s"'[{][^#]*)/.exec(text)?.[1]?.trim();
  const isText = bare !== undefined && !/^(true|false|[+-]?(0|[1-9][\d_]*)(\.\d+)?)$/.test(bare);
  return isText ? message("hint.config-quote") : undefined;
}

function validate(source: string, { parse, TomlError }: typeof Toml): void {
  try {
    parse(source, { integersAsBigInt: true, maxDepth: 2 * LIMITS.levels });
  } catch (error) {
    if (!(error instanceof TomlError)) {
      // The library's pattern for numbers runs out of stack on one with millions of digits.
      if ((error as Error).name !== "RangeError") throw error;
      const longest = [...tokenize(source)]
        .filter(({ kind }) => kind === "bare")
        .reduce((best, token) => (token.text.length > best.text.length ? token : best));
      throw new LineError(longest.line, message("config.memory"));
    }
    // The message starts with a prefix, and goes on to show lines of the file, which may hold a secret.
    const reason = /: (.*)/.exec(error.message)?.[1] ?? "";
    const hint = hintForLine(source.split("\n", error.line).at(-1) ?? "");
    throw new LineError(error.line, message("config.syntax", { format: "TOML", reason }), hint);
  }
}

export async function readToml(source: string): Promise<Item> {
  const library = await import("smol-toml");
  let document: Table;
  try {
    document = new DocumentBuilder(source, library).build();
  } catch (error) {
    if (!(error instanceof LineError)) validate(source, library);
    throw error;
  }
  validate(source, library);
  return document;
}

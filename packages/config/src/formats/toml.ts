// smol-toml judges the file and decodes its strings. It keeps neither lines nor the spelling of numbers, so the
// document is built from the tokens of a file that it has accepted.
import { type Item, lineFinder, type List, type Table, tableAt } from "../document.js";
import { windowsPathDoubt } from "../doubts.js";
import { LineError } from "../line-error.js";
import { MOST_DOTS, MOST_LEVELS, MOST_VALUES, tooDeep, tooMany, tooManyDots } from "../limits.js";

interface Token {
  readonly text: string;
  readonly line: number;
}

/** A comment, a string's opening quotes, punctuation, or a run that is bare keys and dots or else one bare value. */
const TOKEN = /#[^\n]*|"""|'''|["'[\]{}=,]|[^\s[\]{}=,#"'][^\n[\]{}=,#"']*/g;

/** The offset after a string whose content starts at `start`. A pattern would run out of stack on a long one. */
function endOfString(source: string, start: number, quotes: string): number {
  let at = start;
  while (at < source.length && !source.startsWith(quotes, at)) at += source[at] === "\\" && quotes[0] === '"' ? 2 : 1;
  at += quotes.length;
  // A multi-line string's content may itself end in quotes.
  while (quotes.length > 1 && source[at] === quotes[0]) at++;
  return at;
}

/** More tokens than a file within the limit on values can have, since a value needs at most a key and punctuation. */
const MOST_TOKENS = MOST_VALUES * 6;

/** smol-toml's pattern for numbers runs out of stack on a much longer one. */
const LONGEST_NUMBER = 100_000;

function isString(text: string): boolean {
  return /^["']/.test(text);
}

function tokensOf(source: string): Token[] {
  const lineAt = lineFinder(source);
  const tokens: Token[] = [];
  let keys = 0;
  /** Each dot in a key makes a table. These are all so far, and those in the current key. */
  let [dots, depth] = [0, 0];
  const pattern = new RegExp(TOKEN);
  for (let match; (match = pattern.exec(source));) {
    const { 0: head, index } = match;
    if (head.startsWith("#")) continue;
    if (isString(head)) pattern.lastIndex = endOfString(source, pattern.lastIndex, head);
    const [text, line] = [source.slice(index, pattern.lastIndex), lineAt(index)];
    if (tokens.push({ text: text.trimEnd(), line }) > MOST_TOKENS || (text === "=" && ++keys > MOST_VALUES)) {
      throw tooMany(line);
    }
    if (/^[\d+-]/.test(text) && text.trimEnd().length > LONGEST_NUMBER) {
      throw new LineError(line, `a number is longer than ${LONGEST_NUMBER} characters`);
    }
    const added = isString(head) ? 0 : text.split(".", MOST_LEVELS + 2).length - 1;
    depth = /^[[\]{}=,]/.test(head) ? 0 : depth + added;
    // Unquoted text is a mistake of another kind, which smol-toml finds at once.
    if (tokens.at(-2)?.text === "=") depth = 0;
    else if (depth > MOST_LEVELS) throw tooDeep(line);
    else if ((dots += added) > MOST_DOTS) throw tooManyDots(line);
  }
  return tokens;
}

function build(tokens: readonly Token[], decode: (literal: string) => string): Table {
  let [at, values] = [0, 0];
  const take = (text: string): boolean => tokens[at]?.text === text && Boolean(++at);
  const children = new Map<Table, Map<string, Item>>();
  const child = (table: Table, key: string, line: number, made: Item): Item => {
    const known = children.get(table) ?? new Map<string, Item>();
    children.set(table, known);
    if (!known.has(key)) {
      if (++values > MOST_VALUES) throw tooMany(line);
      known.set(key, made);
      table.pairs.push({ key, line, value: made });
    }
    return known.get(key)!;
  };

  /** Reads a dotted key up to `end`, and gives the table that its last part belongs in. */
  const readKey = (start: Table, end: string): [holder: Table, key: string, line: number] => {
    const { line } = tokens[at]!;
    const parts: string[] = [];
    while (!take(end)) {
      const { text } = tokens[at++]!;
      if (isString(text)) parts.push(decode(text));
      else for (const part of text.match(/[^.\s]+/g) ?? []) parts.push(part);
    }
    if (parts.length > MOST_LEVELS) throw tooDeep(line);
    const key = parts.pop()!;
    const holder = parts.reduce((table, part) => {
      const next = child(table, part, line, tableAt(line));
      return (next.kind === "list" ? next.items.at(-1) : next) as Table;
    }, start);
    return [holder, key, line];
  };
  const readPair = (table: Table): void => void child(...readKey(table, "="), readValue());
  const readValue = (): Item => {
    const { text, line } = tokens[at++]!;
    if (text === "[") {
      const items: Item[] = [];
      while (!take("]")) if (!take(",")) items.push(readValue());
      return { kind: "list", line, items };
    }
    if (text === "{") {
      const table = tableAt(line);
      while (!take("}")) if (!take(",")) readPair(table);
      return table;
    }
    if (isString(text)) {
      const written = text.startsWith('"') ? text.slice(text.startsWith('"""') ? 3 : 1, -1) : "";
      const doubt = windowsPathDoubt(written, "put it in single quotes");
      return { kind: "scalar", line, text: decode(text), form: "string", doubt };
    }
    const form = /^(true|false)$/.test(text) ? "boolean" : /^\d+[-:]/.test(text) ? "string" : "number";
    return { kind: "scalar", line, text, form };
  };

  const root = tableAt(1);
  for (let section = root; at < tokens.length;) {
    if (!take("[")) readPair(section);
    else {
      const repeats = take("[");
      const [holder, key, line] = readKey(root, "]");
      section = tableAt(line);
      if (repeats && take("]"))
        (child(holder, key, line, { kind: "list", line, items: [] }) as List).items.push(section);
      else section = child(holder, key, line, section) as Table;
    }
  }
  return root;
}

export async function readToml(source: string): Promise<Item> {
  const { parse, TomlError } = await import("smol-toml");
  const tokens = tokensOf(source);
  try {
    parse(source, { integersAsBigInt: true, maxDepth: MOST_LEVELS });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message shows lines of the file, which may hold a secret.
    const problem = error.message.split("\n")[0]!.replace("Invalid TOML document: ", "");
    if (problem.includes("excessively nested")) throw tooDeep(error.line);
    const hint = /^(invalid value|leading zero)/.test(problem)
      ? 'text goes in straight quotes ("), and true and false are lower case'
      : problem.includes("escape")
        ? "text in single quotes keeps its backslashes"
        : undefined;
    throw new LineError(error.line, `invalid TOML: ${problem}`, hint);
  }
  return build(tokens, (literal) =>
    /^("""|''')|\\/.test(literal) ? (parse(`text=${literal}`)["text"] as string) : literal.slice(1, -1),
  );
}

import type * as Yaml from "yaml";
import { type Doubt, isNull, type Item, lineFinder, type Pair, type Scalar, tableAt } from "../document.js";
import { windowsPathDoubt } from "../doubts.js";
import { LineError } from "../line-error.js";
import { MOST_ALIASES, MOST_LEVELS, MOST_VALUES, tooDeep, tooMany } from "../limits.js";

type LineAt = (offset: number) => number;

/** The library takes 32 bytes of memory for each character that it reads between double quotes. */
const MOST_DOUBLE_QUOTED = 3_000_000;

const ONLY_AN_ANCHOR: Doubt = {
  message: "the value is empty, since & starts an anchor",
  hint: "put a value that starts with & in quotes",
};
const ONLY_A_COMMENT: Doubt = {
  message: "the value is empty, since # starts a comment",
  hint: "put a value that starts with # in quotes",
};

/** The parts of the library's messages that show text from the file, which may be a secret, and what to say instead. */
const QUOTING: readonly (readonly [RegExp, string, hint?: string])[] = [
  [/^Invalid escape sequence.*/s, "invalid escape sequence", "text in single quotes keeps its backslashes"],
  [/^Plain value cannot start with (?!a tab).*/s, "a value cannot start with this character", "put it in quotes"],
  [/^The .* tag has no suffix$/s, "the tag has no suffix"],
  [/^Verbatim tags.*/s, "the tag is invalid"],
  [/(?<=\w): .*/s, ""],
];

function invalid(line: number, message: string, hint?: string): LineError {
  const [pattern = /$/, instead = "", advice = hint] = QUOTING.find(([each]) => each.test(message)) ?? [];
  const problem = message.replace(pattern, instead).replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return new LineError(line, `invalid YAML: ${problem}`, advice);
}

/**
 * Parses a word at a time, so that a file past a limit, or with a stray mark, is refused before the rest of it is read.
 * Adds the name of each alias to `used`.
 */
function* tokensOf(
  { Lexer, Parser, CST }: typeof Yaml,
  source: string,
  lineAt: LineAt,
  used: Set<string>,
): Generator<Yaml.CST.Token> {
  const parser = new Parser();
  let [words, marks, properties, doubleQuoted, previous] = [0, 0, 0, 0, ""];
  for (let word of new Lexer().lex(source)) {
    const first = previous === CST.SCALAR ? undefined : word[0];
    previous = word;
    // A mapping and its first key may each have an anchor and a tag.
    if (first === "&" || first === "!") properties++;
    else if (!first || !/[\s#]/.test(first)) properties = 0;
    if (properties > 4) throw invalid(lineAt(parser.offset), "a value can have one anchor and one tag");
    if (first === "*") used.add(word.slice(1));
    // Where they mean the same, single quotes are far cheaper.
    if (first === '"' && /^"[^\\'"]*"$/.test(word)) word = `'${word.slice(1, -1)}'`;
    else if (first === '"' && (doubleQuoted += word.length) > MOST_DOUBLE_QUOTED) {
      throw new LineError(
        lineAt(parser.offset),
        "the file has more than 3 MB of escaped text in double quotes",
        "use single quotes, or a | block",
      );
    }
    for (const token of parser.next(word)) {
      if (token.type === "error") throw invalid(lineAt(token.offset), token.message);
      yield token;
    }
    // The stack also holds the document and the value being read.
    if (parser.stack.length > MOST_LEVELS + 2) throw tooDeep(lineAt(parser.offset));
    // A value has at most a key, itself and one mark in front; and besides, a colon, an anchor, a tag and a closing bracket.
    if (word === CST.SCALAR || (first && /^(["'[{*,]|-$)/.test(word))) words++;
    else if (first && /[:?&!\]}]/.test(first)) marks++;
    if (Math.max(words, marks) > MOST_VALUES * 3) throw tooMany(lineAt(parser.offset));
  }
  yield* parser.end();
}

/** The pairs that `<<` brings in, without those whose key is taken. */
function merged(own: readonly Pair[], sources: readonly Item[]): Pair[] {
  const taken = new Set(own.map(({ key }) => key));
  return sources.flatMap((source) => {
    if (source.kind !== "table") throw new LineError(source.line, "<< takes a mapping, or a list of them");
    return source.pairs.filter(({ key }) => !taken.has(key) && taken.add(key));
  });
}

function build(
  { isAlias, isMap, isSeq }: typeof Yaml,
  top: Yaml.ParsedNode | null,
  source: string,
  lineAt: LineAt,
  used: ReadonlySet<string>,
): Item {
  const anchors = new Map<string, Item>();
  let [aliases, mergedPairs, keptPairs] = [0, 0, 0];

  /** Whether a node is there for its anchors. Under an `x-` key, as Compose has them, they need not be in use. */
  const holdsAnchors = (node: Yaml.ParsedNode | null, isMarked: boolean): boolean => {
    if (node?.anchor && (isMarked || used.has(node.anchor))) return true;
    const inner = isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
    return isMarked
      ? inner.some((each) => holdsAnchors(each, true))
      : inner.length > 0 && inner.every((each) => holdsAnchors(each, false));
  };
  const doubtOf = ({ type, source: text, anchor, range: [start, end] }: Yaml.Scalar.Parsed): Doubt | undefined => {
    if (type === "QUOTE_DOUBLE") return windowsPathDoubt(source.slice(start + 1, end - 1), "put it in single quotes");
    if (text || type !== "PLAIN") return undefined;
    if (anchor) return used.has(anchor) ? undefined : ONLY_AN_ANCHOR;
    return /^[ \t]*#[^\s#]/.test(source.slice(end, end + 80)) ? ONLY_A_COMMENT : undefined;
  };

  const readMap = ({ items }: Yaml.YAMLMap.Parsed, line: number): Item => {
    const pairs: Pair[] = [];
    const sources: Item[] = [];
    for (const item of items) {
      const name = read(item.key, line);
      if (name.kind !== "scalar")
        throw new LineError(name.line, "a key must be text", "quote a value that starts with {");
      // In `{password:abc}` the whole entry is a key. It is not shown, since it may hold a secret.
      if (!item.value)
        throw new LineError(
          name.line,
          "expected key: value",
          "put a space after the colon, and quote a value that holds a comma",
        );
      const value = read(item.value, name.line);
      if (name.text !== "<<" || (item.key as Yaml.Scalar).type !== "PLAIN") {
        const isMarked = /^(x-|\.)/.test(name.text);
        pairs.push({ key: name.text, line: name.line, value, holdsAnchors: holdsAnchors(item.value, isMarked) });
        continue;
      }
      for (const each of value.kind === "list" ? value.items : [value]) {
        // Those whose key is taken do not end up as values, so there is room for more than the limit.
        mergedPairs += 1 + (each.kind === "table" ? each.pairs.length : 0);
        if (mergedPairs > MOST_VALUES * 5) throw tooMany(name.line);
        sources.push(each);
      }
    }
    if (!sources.length) return { kind: "table", line, pairs };
    const kept = merged(pairs, sources);
    if ((keptPairs += kept.length) > MOST_VALUES) throw tooMany(line);
    return { kind: "table", line, pairs: kept.concat(pairs) };
  };
  const read = (node: Yaml.ParsedNode | null, near: number): Item => {
    if (!node) return { kind: "scalar", line: near, text: "", form: "null" };
    const line = lineAt(node.range[0]);
    if (isAlias(node)) {
      if (++aliases > MOST_ALIASES) throw new LineError(line, `the file has more than ${MOST_ALIASES} aliases`);
      const anchored = anchors.get(node.source);
      if (anchored) return anchored;
      throw new LineError(line, "this alias has no complete anchor before it", "quote a value that starts with *");
    }
    let item: Item;
    if (isMap(node)) item = readMap(node, line);
    else if (isSeq(node)) item = { kind: "list", line, items: node.items.map((each) => read(each, line)) };
    else {
      const form = node.value === null ? "null" : (typeof node.value as Scalar["form"]);
      item = { kind: "scalar", line, text: node.source, form, plain: node.type === "PLAIN", doubt: doubtOf(node) };
    }
    if (node.anchor) anchors.set(node.anchor, item);
    return item;
  };
  return read(top, 1);
}

export async function readYaml(source: string): Promise<Item> {
  const yaml = await import("yaml");
  const lineAt = lineFinder(source);
  // Repeated keys are found later, along with those that differ only in spelling.
  const composer = new yaml.Composer({ schema: "core", resolveKnownTags: false, uniqueKeys: false });
  // Left to itself, the composer would go on, and make an error object for each of a million mistakes.
  let first: LineError | undefined;
  const onError = (
    at: number | readonly number[] | { offset: number },
    code: string,
    message: string,
    warning?: boolean,
  ): void => {
    const isTag = code === "TAG_RESOLVE_FAILED";
    if (warning && !isTag) return;
    const offset = typeof at === "number" ? at : "offset" in at ? at.offset : at[0]!;
    throw (first ??= invalid(lineAt(offset), message, isTag ? "quote a value that starts with !" : undefined));
  };
  Object.assign(composer, { onError });
  const used = new Set<string>();
  let found: Item | undefined;
  for (const {
    errors: [error],
    contents,
  } of composer.compose(tokensOf(yaml, source, lineAt, used), true, source.length)) {
    if (error) throw invalid(lineAt(error.pos[0]), error.message);
    const item = build(yaml, contents, source, lineAt, used);
    if (isNull(item)) continue;
    if (found)
      throw new LineError(item.line, "a config file holds one YAML document", "remove the --- above this line");
    found = item;
  }
  return found ?? tableAt(1);
}

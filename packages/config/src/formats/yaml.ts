import type * as Yaml from "yaml";
import { isNull, type Item, lineFinder, type Pair, type Scalar, tableAt } from "../document.js";
import { LineError } from "../line-error.js";
import { MOST_ALIASES, MOST_LEVELS, MOST_VALUES, tooDeep, tooMany } from "../limits.js";

type LineAt = (offset: number) => number;

/** Parses a word at a time, so that a file past a limit is refused before the rest of it is read. */
function* tokensOf({ Lexer, Parser, CST }: typeof Yaml, source: string, lineAt: LineAt): Generator<Yaml.CST.Token> {
  const parser = new Parser();
  let words = 0;
  for (const word of new Lexer().lex(source)) {
    yield* parser.next(word);
    // The stack also holds the document and the value being read.
    if (parser.stack.length > MOST_LEVELS + 2) throw tooDeep(lineAt(parser.offset));
    // A value has at most a key, itself and one mark in front.
    if ((word === CST.SCALAR || /^(["'[{*,]|-$)/.test(word)) && ++words > MOST_VALUES * 3) {
      throw tooMany(lineAt(parser.offset));
    }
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

function build({ isAlias, isMap, isSeq }: typeof Yaml, top: Yaml.ParsedNode | null, lineAt: LineAt): Item {
  const anchors = new Map<string, Item>();
  let aliases = 0;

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
        pairs.push({ key: name.text, line: name.line, value });
      } else for (const source of value.kind === "list" ? value.items : [value]) sources.push(source);
    }
    return { kind: "table", line, pairs: merged(pairs, sources).concat(pairs) };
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
      item = { kind: "scalar", line, text: node.source, form };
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
  let found: Item | undefined;
  for (const { errors, warnings, contents } of composer.compose(tokensOf(yaml, source, lineAt), true, source.length)) {
    const problem = errors[0] ?? warnings.find(({ code }) => code === "TAG_RESOLVE_FAILED");
    if (problem) {
      // What follows a colon is text from the file, which may be a secret.
      const message = problem.message.replace(/(?<=\w): .*/s, "").replace(/^[A-Z](?=[a-z])/, (a) => a.toLowerCase());
      const hint = problem.code === "TAG_RESOLVE_FAILED" ? "quote a value that starts with !" : undefined;
      throw new LineError(lineAt(problem.pos[0]), `invalid YAML: ${message}`, hint);
    }
    const item = build(yaml, contents, lineAt);
    if (isNull(item)) continue;
    if (found)
      throw new LineError(item.line, "a config file holds one YAML document", "remove the --- above this line");
    found = item;
  }
  return found ?? tableAt(1);
}

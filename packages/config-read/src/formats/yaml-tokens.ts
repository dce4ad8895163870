// Feeds the YAML parser one lexeme at a time, so that a file past a limit is refused before the rest of it is read.
import { message } from "@tagline/core";
import type * as Yaml from "yaml";
import type { LineFinder } from "../document.js";
import { checkLimit, checkMemory } from "../limits.js";
import { LineError } from "../line-error.js";

/** A value has at most a key, itself and one mark in front; and besides, a colon, an anchor, a tag and a bracket. */
const LEXEMES_FOR_A_VALUE = 3;

/** A mapping and its first key may each have an anchor and a tag. */
const MOST_PROPERTIES = 4;

/** Turns one of the library's errors into ours. None shows text from the file, which may be a secret. */
export function yamlError(line: number, text: string, code?: Yaml.ErrorCode): LineError {
  if (code === "BAD_DQ_ESCAPE") {
    return new LineError(line, message("config.escape"), message("hint.config-backslash", { hasSingleQuotes: true }));
  }
  if (code === "TAG_RESOLVE_FAILED" || code === "BAD_SCALAR_START" || code === "MULTIPLE_ANCHORS") {
    return new LineError(line, message("config.yaml-mark"), message("hint.config-quote"));
  }
  // The library quotes the file after a colon.
  const reason = text.replace(/(?<=\w): .*/s, "").replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
  return new LineError(line, message("config.syntax", { format: "YAML", reason }));
}

/** Also adds the name of each alias to `aliases`. */
export function* tokenize(
  { Lexer, Parser, CST }: typeof Yaml,
  source: string,
  lineAt: LineFinder,
  aliases: Set<string>,
): Generator<Yaml.CST.Token> {
  const parser = new Parser();
  const counts = { values: 0, marks: 0, propertiesInARow: 0, doubleQuoted: 0 };
  let previous = "";
  for (let lexeme of new Lexer().lex(source)) {
    const line = lineAt(parser.offset);
    // The text of a plain or block scalar follows a marker, and its first character means nothing.
    const mark = previous === CST.SCALAR ? "" : lexeme.charAt(0);
    previous = lexeme;

    if (mark === "&" || mark === "!") counts.propertiesInARow++;
    else if (!/[\s#]/.test(mark)) counts.propertiesInARow = 0;
    if (counts.propertiesInARow > MOST_PROPERTIES) throw yamlError(line, "", "MULTIPLE_ANCHORS");
    if (mark === "*") aliases.add(lexeme.slice(1));
    if (mark === '"') {
      // The library reads double quotes a character at a time. Where they mean the same, single ones are far cheaper.
      if (/^"[^\\'"]*"$/.test(lexeme)) lexeme = `'${lexeme.slice(1, -1)}'`;
      else counts.doubleQuoted += lexeme.length;
      checkMemory(counts.doubleQuoted, line);
    }

    for (const token of parser.next(lexeme)) {
      if (token.type === "error") throw yamlError(lineAt(token.offset), token.message);
      yield token;
    }

    // The stack also holds the document and the value being read.
    checkLimit("levels", parser.stack.length - 2, line);
    if (lexeme === CST.SCALAR || (mark && /^(["'[{*,]|-$)/.test(lexeme))) counts.values++;
    else if (/[:?&!\]}]/.test(mark)) counts.marks++;
    checkLimit("values", Math.max(counts.values, counts.marks) / LEXEMES_FOR_A_VALUE, line);
  }
  yield* parser.end();
}

// In INI, a list is a key that is repeated.
import { iniText, type Pair, type Plain, quoted, type Scalar } from "@tagline/config-read";
import { type Editor, isList, isMembers, type Position, removePairs, type Source, type Value } from "./editor.js";
import { addToSection, insertBelow, type SectionNotation, signLike } from "./sections.js";
import { compareLists, insert, removeSpans, replace, type Splice } from "./splices.js";

/** A value's lines. An empty list or map is one empty value. */
function toItems(value: Value): readonly Plain[] {
  if (isMembers(value)) return [""];
  if (!isList(value)) return [value];
  return value.length ? value : [""];
}

const SECTIONS: SectionNotation = {
  header: (path) => `[${path.join(".")}]`,
  lines: (key, value, sign) => toItems(value).map((item) => iniText(key) + sign + iniText(item)),
};

/** Replaces a line's value with text that is in INI's notation already. */
export function replaceWritten(text: string, { keySpan, value }: Pair, written: string): Splice[] {
  const { start, end, continuations = [] } = value as Scalar;
  const removals = removeSpans(text, continuations);
  if (start < end) return [replace(value, written), ...removals];
  const space = text[keySpan.end] === "=" ? "" : " ";
  return [insert(start, space + written), ...removals];
}

function replaceLine(text: string, pair: Pair, item: Plain): Splice[] {
  // A comment may touch a closing quote, and would run into a value that has none.
  const hadQuotes = (pair.value as Scalar).form === "string";
  return replaceWritten(text, pair, hadQuotes ? quoted(String(item)) : iniText(item));
}

/** Adds lines below a pair that repeat its key. */
export function repeatKey(text: string, pair: Pair, written: readonly string[]): Splice {
  const start = text.slice(pair.keySpan.start, pair.keySpan.end) + signLike(text, pair);
  const lines = written.map((each) => start + each);
  return insertBelow(text, pair, lines);
}

/** Makes the lines that set one option hold these items. `last` is the last of those lines. */
export function replaceLines(source: Source, lines: readonly Position[], last: Position, value: Value): Splice[] {
  const { text } = source;
  const items = toItems(value);
  const change = compareLists(lines, items.length, ({ pair }, index) => {
    const old = pair.value as Scalar;
    return (
      old.text === String(items[index]) && !old.continuations?.length && (old.form === "string" || old.text !== "")
    );
  });
  return [
    ...change.replaced.flatMap(([{ pair }, index]) => replaceLine(text, pair, items[index]!)),
    ...removePairs(source, change.removed),
    repeatKey(text, last.pair, items.slice(change.firstAdded).map(iniText)),
  ];
}

export const ini: Editor = {
  replace(source, position, value) {
    if (position.pair.value.kind === "table") return removePairs(source, [position]);
    return replaceLines(source, [position], position, value);
  },
  add: (source, parents, members) => addToSection(source, parents, members, SECTIONS),
};

import { quoted } from "@tagline/config-read";
import { appendMembers, indentStep, inlineText, memberTexts, type Notation, replaceInline } from "./brackets.js";
import { type Editor, isMembers, memberSpans, type Members, tableAt, type Value } from "./editor.js";
import { appendOnNewLines, insert, isMultiLine } from "./splices.js";

const NOTATION: Notation = { key: quoted, sign: ": ", hasSingleQuotes: false };

/** The members of an object, with a line for each key. */
function spreadMembers(members: Members, step: string): string[] {
  return [...members].map(([key, value]) => `${quoted(key)}: ${spread(value, step)}`);
}

function spread(value: Value, step: string): string {
  if (!isMembers(value) || !value.size) return inlineText(value, NOTATION);
  const body = spreadMembers(value, step).join(",\n");
  return `{\n${step}${body.replaceAll("\n", `\n${step}`)}\n}`;
}

export const json: Editor = {
  replace: ({ text }, { pair }, value) => replaceInline(text, pair.value, value, NOTATION),

  add(source, parents, members) {
    const { text } = source;
    const table = tableAt(source, parents);
    const step = indentStep(text);
    if (table.layout === "implied") return [insert(text.length, `${spread(members, step)}\n`)];
    const present = memberSpans(table);
    if (present.length && !isMultiLine(text, table, present)) {
      return appendMembers(text, table, memberTexts(members, NOTATION));
    }
    return appendOnNewLines(text, table, present, spreadMembers(members, step), step);
  },
};

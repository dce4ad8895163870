import { keyText, type Table } from "@tagline/config-read";
import { appendMembers, inlineText, memberTexts, type Notation, replaceInline } from "./brackets.js";
import { type Editor, isWrittenInPlace, removePairs, statements, tableAt } from "./editor.js";
import { addToSection, insertBelow, type SectionNotation, signLike } from "./sections.js";

const NOTATION: Notation = { key: keyText, sign: " = ", hasSingleQuotes: true };

const SECTIONS: SectionNotation = {
  header: (path) => `[${path.map(keyText).join(".")}]`,
  lines: (key, value, sign) => [keyText(key) + sign + inlineText(value, NOTATION)],
};

export const toml: Editor = {
  replace(source, position, value) {
    const old = position.pair.value;
    // A table under a header has no value to replace. Once it is gone, the next step adds the key again.
    if (!isWrittenInPlace(old)) return removePairs(source, [position]);
    return replaceInline(source.text, old, value, NOTATION);
  },

  add(source, parents, members) {
    const { text } = source;
    // A table that dotted keys have made can be added to only by more of them.
    const written = parents.findLastIndex(({ value }) => (value as Table).layout !== "dotted") + 1;
    const prefix = parents.slice(written).map(({ key }) => `${keyText(key)}.`);
    const notation = { ...NOTATION, sign: signLike(text, statements(tableAt(source, parents)).at(-1)) };
    const texts = memberTexts(members, notation).map((member) => prefix.join("") + member);

    const holder = tableAt(source, parents.slice(0, written));
    if (holder.layout === "inline") return appendMembers(text, holder, texts);
    const lastDotted = prefix.length ? statements(tableAt(source, parents)).at(-1) : undefined;
    return lastDotted ? [insertBelow(text, lastDotted, texts)] : addToSection(source, parents, members, SECTIONS);
  },
};

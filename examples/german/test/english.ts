import { ENGLISH } from "@tagline/messages";
import { german } from "../src/german.js";

const words = (text) => text.toLowerCase().match(/\p{L}{2,}/gu) ?? [];

/** The text of each entry, and the source of each function, without the code between its strings. */
function vocabulary(catalogue) {
  const literals = (source) => source.replace(/\$\{[\w.]+\}/g, " ").match(/"[^"]*"|`[^`]*`/g) ?? [];
  const texts = Object.values(catalogue).flatMap((entry) =>
    typeof entry === "string" ? entry : literals(String(entry)),
  );
  return new Set(texts.flatMap(words));
}

/** Names that a user types, which stay as they are; and words that German spells the same. */
const SAME_IN_GERMAN = new Set(
  words(`
    help completion config get set unset list edit path install table json jsonl csv yaml toml ini text info true false
    in an so name option argument variable version format shell editor
    was debug db stderr bash ms utf windows duration`),
);

const ENGLISH_WORDS = vocabulary(ENGLISH);

/** Options, variables, paths, the keys of a config file, and the names of the log levels. */
const NOT_PROSE = /--?[a-z][\w-]*|BRIEF_\w+|\S*[/\\]\S*|^(# )?[\w.-]+ += |\[\w+\]|\bwarn(ing)?\W+error\b/gm;

/** The words of the English catalogue that a text has in its prose. */
export function englishIn(text) {
  const prose = text.replace(NOT_PROSE, " ");
  return [...new Set(words(prose))].filter((word) => !SAME_IN_GERMAN.has(word) && ENGLISH_WORDS.has(word));
}

export const KEYS = { english: Object.keys(ENGLISH).sort(), german: Object.keys(german).sort() };

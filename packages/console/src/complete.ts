// Turns the candidates of the shells' engine, or an expansion's names, into an edit of the line.
import type { Answer } from "@tagline/completion";
import { printable } from "@tagline/core";
import { quoteWithin, splitLine, type SplitWord } from "@tagline/words";
import { expandWords, isPlainName, partsOf, type Reference, valuesOf } from "./expansion.js";
import type { Edit } from "./input/source.js";
import type { Menu, MenuState } from "./settings.js";

function commonStart(texts: readonly string[]): string {
  const first = [...(texts[0] ?? "")];
  const others = texts.map((text) => [...text]);
  const end = first.findIndex((character, at) => others.some((other) => other[at] !== character));
  return (end < 0 ? first : first.slice(0, end)).join("");
}

/** The reference that the text ends in the middle of. */
function begunReference(text: string, word: SplitWord, prefixes: readonly string[]): Reference | undefined {
  const piece = word.pieces.at(-1)!;
  const part = piece.start + piece.text.length === text.length ? partsOf(piece, prefixes).at(-1) : undefined;
  return typeof part === "object" && part.braces !== "closed" ? part : undefined;
}

function completeName({ prefix, name, braces }: Reference, values: Map<string, string>, after: string): Edit {
  const names = [...values.keys()].filter((each) => each.startsWith(name) && /^[^\s'"\\}\p{Cc}]+$/u.test(each)).sort();
  const listing = names.map((each) => ({ value: prefix + each, description: values.get(each) }));
  const start = commonStart(names) || name;
  const isWhole = names.length === 1;
  // Without braces, a letter after the cursor would become a part of the name.
  const braced = braces === "open" || !isPlainName(start) || (isWhole && after !== "" && isPlainName([...after][0]!));
  const closing = braced && isWhole && !after.startsWith("}") ? "}" : "";
  return { remove: name.length + Number(braces === "open"), insert: (braced ? "{" : "") + start + closing, listing };
}

/** `text` is all of the line before the cursor, with the lines that it continues. */
export async function completeLine(
  text: string,
  after: string,
  menu: Menu,
  state: MenuState,
  find: (argv: readonly string[]) => Promise<Answer>,
): Promise<Edit | undefined> {
  // A backslash at the end has nothing to quote yet.
  const dangling = splitLine(`${text}'`).words.at(-1)?.pieces.at(-1)?.quoting === "escaped" && text.endsWith("\\");
  const typed = dangling ? text.slice(0, -1) : text;
  const inComment = splitLine(`${typed}x`).words.at(-1)?.end !== typed.length + 1;
  const { words, open } = splitLine(typed);
  if (inComment || open === "\\") return undefined;

  const prefixes = Object.keys(menu.expansions ?? {});
  const current = words.at(-1)?.end === typed.length ? words.at(-1) : undefined;
  const reference = current && !dangling && begunReference(typed, current, prefixes);
  if (reference) return completeName(reference, await valuesOf(menu, reference.prefix, state), after);

  const argv = [...(await expandWords(words, menu, state)), ...(current ? [] : [""])];
  const word = argv.at(-1)!;
  const { offers: found, hint } = await find(argv);
  // A control character in the line would reach the terminal, and no quoting spells one.
  const offers = found.filter(({ value }) => value.startsWith(word) && printable(value) === value);
  if (!offers.length) return hint ? { remove: 0, insert: "", listing: [], hint } : undefined;
  // Only the missing end is added, so the quotes and references that were typed stay as they are.
  const rest = quoteWithin(commonStart(offers.map(({ value }) => value)).slice(word.length), open, prefixes.join(""));
  const isDone = offers.length === 1 && offers[0]!.space;
  return {
    remove: Number(dangling),
    insert: isDone && !after ? `${rest}${open ?? ""} ` : rest,
    listing: offers.length > 1 ? offers.map(({ label, description }) => ({ value: label, description })) : [],
    hint: offers.length > 1 ? hint : undefined,
  };
}

// Turns the candidates of the shells' engine, or an expansion's names, into an edit of the line.
import type { CompletionReply } from "@tagline/completion";
import { printable } from "@tagline/core";
import { quoteWithin, splitLine, type SplitWord } from "@tagline/words";
import {
  type ExpansionContext,
  expandWords,
  isPlainName,
  readExpansion,
  type Reference,
  splitReferences,
} from "./expansion.js";
import type { Edit } from "./input/source.js";

function commonStart(texts: readonly string[]): string {
  const first = [...(texts[0] ?? "")];
  const others = texts.map((text) => [...text]);
  const end = first.findIndex((character, at) => others.some((other) => other[at] !== character));
  return (end < 0 ? first : first.slice(0, end)).join("");
}

/** The reference that the text ends in the middle of. */
function begunReference(text: string, word: SplitWord, prefixes: readonly string[]): Reference | undefined {
  const piece = word.pieces.at(-1)!;
  if (piece.start + piece.text.length !== text.length) return undefined;
  const part = [...splitReferences(piece, prefixes)].at(-1);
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
  context: ExpansionContext,
  find: (argv: readonly string[]) => Promise<CompletionReply>,
): Promise<Edit | undefined> {
  const { menu, state } = context;
  // A backslash at the end has nothing to quote yet.
  const dangling = splitLine(`${text}'`).words.at(-1)?.pieces.at(-1)?.quoting === "escaped" && text.endsWith("\\");
  const typed = dangling ? text.slice(0, -1) : text;
  const inComment = splitLine(`${typed}x`).words.at(-1)?.end !== typed.length + 1;
  const { words, open } = splitLine(typed);
  if (inComment || open === "\\") return undefined;

  const prefixes = Object.keys(menu.expansions ?? {});
  const current = words.at(-1)?.end === typed.length ? words.at(-1) : undefined;
  const reference = current && !dangling && begunReference(typed, current, prefixes);
  if (reference) return completeName(reference, await readExpansion(menu, reference.prefix, state), after);

  const argv = [...(await expandWords(words, context)), ...(current ? [] : [""])];
  const word = argv.at(-1)!;
  const { suggestions: found, hint } = await find(argv);
  // A control character in the line would reach the terminal, and no quoting spells one.
  const suggestions = found.filter(({ value }) => value.startsWith(word) && printable(value) === value);
  if (!suggestions.length) return hint ? { remove: 0, insert: "", listing: [], hint } : undefined;
  // Only the missing end is added, so the quotes and references that were typed stay as they are.
  const rest = quoteWithin(
    commonStart(suggestions.map(({ value }) => value)).slice(word.length),
    open,
    prefixes.join(""),
  );
  const isDone = suggestions.length === 1 && suggestions[0]!.space;
  return {
    remove: Number(dangling),
    insert: isDone && !after ? `${rest}${open ?? ""} ` : rest,
    listing: suggestions.length > 1 ? suggestions.map(({ label, description }) => ({ value: label, description })) : [],
    hint: suggestions.length > 1 ? hint : undefined,
  };
}

/** Joins the texts that are present, with a full stop between them where one is missing. */
export function joinSentences(texts: readonly (string | false | undefined)[]): string | undefined {
  const present = texts.filter((text): text is string => Boolean(text));
  const closed = present.map((text, index) =>
    index === present.length - 1 || /[.?!]$/.test(text) ? text : `${text}.`,
  );
  return closed.join(" ") || undefined;
}

// As much of Markdown as the checks on the manual need.

const FENCE = /^( *)(`{3,})(\w*).*\n([^]*?)^ *\2`*$/gm;

const lineAt = (text, offset) => text.slice(0, offset).split("\n").length;

/** The text with its code blocks emptied, so that lines keep their numbers. */
const proseOf = (text) => text.replace(FENCE, (block) => block.replace(/.+/g, ""));

/** The fenced code blocks, in order. */
export function blocksOf(text: string) {
  return [...text.matchAll(FENCE)].map(({ 1: indent, 3: language, 4: code, index }) => ({
    language,
    code: code!.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: lineAt(text, index),
  }));
}

/** The targets of inline links, images and link definitions. */
export function linksOf(text: string) {
  const prose = proseOf(text).replace(/(`+).+?\1/g, "code");
  return [...prose.matchAll(/\]\(<?([^\s)>]+)|^\[[^\]]+\]: +(\S+)/gm)].map((match) => ({
    target: match[1] ?? match[2],
    line: lineAt(prose, match.index),
  }));
}

/** The anchors that GitHub gives the headings. */
export function anchorsOf(text: string) {
  const anchors = new Set<string>();
  for (const [, title] of proseOf(text).matchAll(/^#+ +(.*)/gm)) {
    const slug = title
      .replace(/\]\(.*?\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; anchors.has(anchor); count++) anchor = `${slug}-${count}`;
    anchors.add(anchor);
  }
  return anchors;
}

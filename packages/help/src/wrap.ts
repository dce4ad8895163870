/** The columns that a text takes on a terminal. */
export type Measure = (text: string) => number;

/** A measure that is right for `sample`. The width tables are loaded only if it is not all ASCII. */
export async function measureFor(sample: string): Promise<Measure> {
  if (!/[^\n -~]/.test(sample)) return (text) => text.length;
  const { default: width } = await import("fast-string-width");
  return (text) => width(text);
}

/** Breaks text at spaces into lines of at most `width` columns. The author's line breaks and indents stay. */
export function wrap(text: string, width: number, measure: Measure): string[] {
  return text.split("\n").flatMap((paragraph) => {
    if (measure(paragraph) <= width) return paragraph;
    const indent = /^ */.exec(paragraph)![0];
    const lines: string[] = [];
    let line = "";
    for (const word of paragraph.slice(indent.length).split(" ")) {
      if (line && indent.length + measure(`${line} ${word}`) > width) {
        lines.push(indent + line);
        line = word;
      } else line = line ? `${line} ${word}` : word;
    }
    return [...lines, indent + line];
  });
}

import { loadMeasure, STYLE, unstyled } from "@tagline/terminal";

/** How the text of one page is measured and broken. */
export interface Ruler {
  /** The columns that a text takes on a terminal. */
  measure(text: string): number;
  /** Splits a word wherever a line may end inside it. */
  split(word: string): string[];
}

/** Latin letters and common punctuation take one column each, and break only at spaces. */
const NOT_LATIN = /[^\n -~\xa0-\xac\xae-\u02ff\u2010-\u2027]/;

/** Splits text in the scripts that are written with no spaces, but keeps brackets and punctuation with their word. */
export function splitter(): Ruler["split"] {
  const ideograph = "[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー\u3001-\u303f\uff01-\uff60]";
  const opener = "[\\p{Ps}\\p{Pi}<]";
  const closer = "[\\p{Pe}\\p{Pf}\\p{Po}\\p{M}>ー々〜ぁぃぅぇぉっゃゅょァィゥェォッャュョ]";
  const styles = `(?:${STYLE})*`;
  const between = new RegExp(
    `(?<!${opener}|${STYLE})(?!${styles}(?:${closer}|$))(?:(?<=${ideograph})|(?=${styles}${ideograph}))`,
    "u",
  );
  // Thai, Lao, Myanmar and Khmer break between words, which only a dictionary can find.
  const needsDictionary = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]/;
  let words: Intl.Segmenter | undefined;
  return (word) => {
    if (!needsDictionary.test(word)) return word.split(between);
    const pieces = [""];
    words ??= new Intl.Segmenter(undefined, { granularity: "word" });
    for (const { segment } of words.segment(word)) {
      if (needsDictionary.test(segment[0]!)) pieces.push(segment);
      else pieces[pieces.length - 1] += segment;
    }
    return pieces.filter(Boolean);
  };
}

/** A ruler that is right for `sample`. The width tables are loaded only if it has more than Latin text. */
export async function rulerFor(sample: string): Promise<Ruler> {
  if (!NOT_LATIN.test(sample)) return { measure: (text) => unstyled(text).length, split: (word) => [word] };
  const width = await loadMeasure();
  return { measure: (text) => width(unstyled(text)), split: splitter() };
}

/** Breaks one line into lines of at most `width` columns. A longer word, such as a URL, stays whole. */
export function wrap(text: string, width: number, ruler: Ruler, spaces: string | RegExp = " "): string[] {
  if (ruler.measure(text) <= width) return [text];
  const lines: string[] = [];
  let line = "";
  let used = 0;
  for (const word of text.split(spaces)) {
    let gap = line ? " " : "";
    for (const piece of ruler.split(word)) {
      const size = ruler.measure(piece);
      if (used && size && used + gap.length + size > width) {
        lines.push(line.trimEnd());
        line = "";
        used = 0;
        gap = "";
      }
      line += gap + piece;
      used += gap.length + size;
      gap = "";
    }
  }
  return [...lines, line];
}

// How many columns a text takes on a terminal.

/** Returns the width of a text that holds no control characters. */
export type Measure = (text: string) => number;

/** Loads the tables of widths. Its patterns are made only now too, since each one looks up Unicode's tables. */
export async function loadMeasure(): Promise<Measure> {
  const { default: libraryWidth } = await import("fast-string-width");
  // These take no column of their own: the vowels and finals of a decomposed Korean syllable, and invisible characters
  // such as the non-joiner of Persian. The library counts them. It needs the joiner between two emoji, so that stays.
  const zeroWidth =
    /[\u1160-\u11ff\ud7b0-\ud7ff\u061c\u180e\u200b\u200c\u200e\u200f\u2060-\u2064\ufeff]|\u200d(?!\p{Extended_Pictographic})/gu;
  // Vowel signs of Indic scripts that stand beside their letter. The library takes every mark to be above or below.
  const spacingMark = /\p{Mc}/gu;
  return (text) => {
    if (/^[ -~]*$/.test(text)) return text.length;
    return libraryWidth(text.normalize().replace(zeroWidth, "").replace(spacingMark, "x"));
  };
}

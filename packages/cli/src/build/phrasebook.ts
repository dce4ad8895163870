// Compiled command classes are mostly the same phrases over again. Writing each as references into the first few makes
// them several times smaller, and reading one back needs no decompressor, which Node would take longer to load.

const BOOK_SIZE = 8192;
const SHORTEST_PHRASE = 12;

/** An expression for the text that `text` stands for, given the book. Both are expressions too. */
export function expansion(text: string, book: string): string {
  return String.raw`${text}.replace(/\x01(?:(\d+),(\d+))?;/g, (_, at, size) => (at ? ${book}.substr(at, size) : "\x01"))`;
}

export interface Phrasebook {
  shorten(text: string): string;
  /** The text that references point into. It only grows. */
  book(): string;
}

export function createPhrasebook(): Phrasebook {
  let book = "";
  const places = new Map<string, number[]>();

  const learn = (text: string): void => {
    const start = book.length;
    book += text.slice(0, BOOK_SIZE - start);
    for (let at = start; at + SHORTEST_PHRASE <= book.length; at++) {
      const opening = book.slice(at, at + SHORTEST_PHRASE);
      places.set(opening, [...(places.get(opening) ?? []).slice(0, 15), at]);
    }
  };

  const longestPhrase = (text: string, from: number): [at: number, size: number] => {
    let best: [number, number] = [0, 0];
    for (const at of places.get(text.slice(from, from + SHORTEST_PHRASE)) ?? []) {
      let size = SHORTEST_PHRASE;
      while (from + size < text.length && book[at + size] === text[from + size]) size++;
      if (size > best[1]) best = [at, size];
    }
    return best;
  };

  return {
    book: () => book,
    shorten(text) {
      learn(text);
      let short = "";
      for (let from = 0; from < text.length;) {
        const [at, size] = longestPhrase(text, from);
        short += size ? `\x01${at},${size};` : text[from] === "\x01" ? "\x01;" : text[from];
        from += size || 1;
      }
      return short;
    },
  };
}

/* eslint-disable no-control-regex -- control characters are the subject */

const PASTE_START = "\x1b[200~";
const PASTE_END = "\x1b[201~";
const SEQUENCE = /^\x1b\x1b?(?:\[\[?[0-?]*[ -/]*[@-~]|O[0-9;]*[@-~])|^\x1b[^[O\x1b\r\n\x03]/u;
const UNFINISHED = /^\x1b\x1b?(?:\[\[?[0-?]*[ -/]*|O[0-9;]*)?$/;

/** Text to insert, or the bytes of one key. Enter is always `"\r"`. */
export type Stroke = { readonly text: string } | { readonly key: string };

/** What was typed and not yet used. It outlives a line, which is how pasted lines wait for their turn. */
export interface KeyQueue {
  push(typed: string): void;
  /** The next stroke, if the whole of it has come. */
  next(): Stroke | undefined;
  /** Drops all that comes before a waiting Ctrl-C. Returns whether there is one. */
  skipToInterrupt(): boolean;
  clear(): void;
}

export function createKeyQueue(): KeyQueue {
  let waiting = "";
  let pasting = false;
  let afterReturn = false;

  const take = (length: number): string => {
    const taken = waiting.slice(0, length);
    waiting = waiting.slice(length);
    return taken;
  };
  const next = (): Stroke | undefined => {
    while (waiting) {
      if (waiting.startsWith(pasting ? PASTE_END : PASTE_START)) {
        // The rest of a paste must not arrive while one of its lines is running, or that command would read it.
        if (!pasting && !waiting.includes(PASTE_END)) return undefined;
        take(PASTE_START.length);
        pasting = !pasting;
        continue;
      }
      if (UNFINISHED.test(waiting)) return undefined;
      const text = (pasting ? /^[\t\P{Cc}]+/u : /^\P{Cc}+/u).exec(waiting)?.[0];
      const sequence = pasting ? undefined : SEQUENCE.exec(waiting)?.[0];
      const taken = take((text ?? sequence)?.length ?? 1);
      const secondHalf = afterReturn && taken === "\n";
      afterReturn = taken === "\r";
      if (text) return { text };
      if (taken === "\r" || taken === "\n") {
        if (!secondHalf) return { key: "\r" };
      } else if (!pasting && taken !== "\x1b") return { key: taken };
    }
    return undefined;
  };

  return {
    push(typed) {
      waiting += typed;
    },
    next,
    skipToInterrupt() {
      const at = waiting.indexOf("\x03");
      if (at >= 0) take(at);
      return at >= 0;
    },
    clear() {
      waiting = "";
      pasting = false;
    },
  };
}

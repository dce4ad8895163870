import { type Node } from "@tagline/graph";

/** Changes to a text that keep every line's number, so that its source map still holds. */
export class Edits {
  readonly #edits: { start: number; end: number; text: string }[] = [];

  /** Replaces a stretch of the text, along with any change inside it. */
  replace({ start, end }: Pick<Node, "start" | "end">, text: string): void {
    this.#edits.push({ start, end, text });
  }

  wrap({ start, end }: Node, before: string, after: string): void {
    this.#edits.push({ start, end: start, text: before }, { start: end, end, text: after });
  }

  covers(node: Node): boolean {
    return this.#edits.some(({ start, end }) => start <= node.start && node.end <= end);
  }

  apply(text: string): string {
    const width = ({ start, end }: Pick<Node, "start" | "end">): number => end - start || Number.MAX_SAFE_INTEGER;
    let result = "";
    let at = 0;
    for (const edit of this.#edits.sort((a, b) => a.start - b.start || width(b) - width(a))) {
      if (edit.start < at) continue;
      result += text.slice(at, edit.start) + edit.text + text.slice(edit.start, edit.end).replace(/.+/g, "");
      at = edit.end;
    }
    return result + text.slice(at);
  }
}

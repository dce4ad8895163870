import type { Io } from "tagline";

const REDRAW_EVERY = 100;

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), 4);
  return power ? `${(bytes / 1024 ** power).toFixed(1)} ${"KMGT"[power - 1]}iB` : `${bytes} B`;
}

function bar(done: number, total: number, columns: number): string {
  if (!total) return formatSize(done);
  const figures = ` ${Math.floor((100 * done) / total)}% of ${formatSize(total)}`;
  const width = Math.min(Math.max(columns - figures.length - 3, 0), 40);
  return `[${"#".repeat(Math.floor((width * done) / total)).padEnd(width, "-")}]${figures}`;
}

/** Passes content on, with a bar on standard error if that is a terminal. `total` is 0 where the size is unknown. */
export async function* withProgress({ stderr }: Io, content: AsyncIterable<Uint8Array>, total: number) {
  if (!stderr.isTTY) return yield* content;
  let done = 0;
  let drawn = -Infinity;
  const draw = () => stderr.write(`\r${bar(done, total, stderr.columns || 80)}\x1b[K`);
  try {
    for await (const chunk of content) {
      done += chunk.length;
      if (performance.now() - drawn >= REDRAW_EVERY) {
        drawn = performance.now();
        draw();
      }
      yield chunk;
    }
  } finally {
    draw();
    stderr.write("\n");
  }
}

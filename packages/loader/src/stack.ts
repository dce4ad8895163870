import type { Loader } from "./loader.js";

/** Puts the source's file and line in place of each chunk's, in a stack. */
export function mapStack({ index, host }: Loader, stack: string): string {
  const { SourceMap } = process.getBuiltinModule("node:module");
  const maps = new Map<string, InstanceType<typeof SourceMap>>();
  // Bun names the file that it was given, in one of two folders.
  const folder = process.versions["bun"] ? "(?:\\./)?\\b(?:code|pure)" : `(?:tagline:|file://\\S*)${index.hash}[\\w-]*`;
  const frames = new RegExp(`${folder}/([\\w-]+\\.[cm]?js):(\\d+):(\\d+)`, "g");
  return stack.replace(frames, (frame, chunk: string, line: string, column: string) => {
    try {
      const map = maps.get(chunk) ?? new SourceMap(JSON.parse(host.read(`${chunk}.map`).toString()) as never);
      maps.set(chunk, map);
      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      return "originalSource" in entry ? `${entry.originalSource}:${entry.originalLine + 1}` : frame;
    } catch {
      // A frame as it is beats none.
      return frame;
    }
  });
}

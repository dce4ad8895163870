import { PassThrough } from "node:stream";
import type { CommonOptions } from "@clack/prompts";
import { type Terminal, withKeyboard } from "./terminal.js";
import { sizedView } from "./sized-view.js";

const SHOW_CURSOR = "\x1b[?25h";

/** Shows one of clack's prompts until it is answered. Gives `undefined` if the input ends first. */
export function show<T>(
  terminal: Terminal,
  open: (clack: typeof import("@clack/prompts"), options: CommonOptions) => Promise<T | symbol>,
): Promise<T | undefined> {
  const { output } = terminal;
  return import("@clack/prompts").then((clack) =>
    withKeyboard(terminal, async ({ listen, closed, close }) => {
      // clack would wait for ever once readline stops reading, which it does on Ctrl-D.
      const input = new PassThrough().on("pause", () => setImmediate(close));
      const view = sizedView(output);
      const resize = (): boolean => view.emit("resize");
      output.on("resize", resize);
      try {
        const answering = open(clack, { input, output: view, signal: closed, withGuide: false });
        // Node restores the terminal's mode when a signal kills the process, but it would leave the cursor hidden.
        output.write(SHOW_CURSOR);
        // Given more than one character, readline puts them in the wrong place, and swallows what follows Enter.
        listen(
          () => Boolean(input.readableFlowing),
          (key) => input.emit("data", key),
        );
        return await answering;
      } finally {
        output.off("resize", resize);
      }
    }),
  );
}

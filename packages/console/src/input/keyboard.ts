import { ReadStream } from "node:tty";
import type { Input } from "@tagline/core";
import { leaveRawMode } from "@tagline/prompt";
import type { CommandStdin } from "./command-stdin.js";

export type Keyboard = Input & Partial<Pick<ReadStream, "setRawMode" | "isRaw">> & { readonly fd?: number };

/**
 * Reads a terminal through a stream of its own. A stream ends for good at Ctrl-D, and a command that was given up on
 * goes on reading the one it has; so the prompt and each command get a new one, which is closed behind them.
 */
export function borrowKeyboard(original: Keyboard): CommandStdin & { readonly stdin: Keyboard } {
  // Under Bun, a closed stream still takes the next key.
  const fd = process.versions["bun"] ? undefined : original.fd;
  let own: Keyboard | undefined;
  return {
    get stdin() {
      own ??= fd === undefined ? original : Object.assign(new ReadStream(fd), { fd });
      return own;
    },
    end() {
      for (const stream of [own, original]) if (stream?.isRaw) leaveRawMode(stream);
      original.pause();
      if (own !== original) own?.destroy();
    },
  };
}

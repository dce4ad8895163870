import { StringDecoder } from "node:string_decoder";
import { leaveRawMode, type RawInput } from "./raw-mode.js";

/** What was typed or pasted and is not used yet. It outlives a question, so that the next one can have it. */
export interface TypeAhead {
  text: string;
}

/** The terminal's keys, while one question is open. */
export interface Keyboard {
  /** Returns the next character, if one has come. Enter is always `"\r"`. */
  next(): string | undefined;
  /** Waits until keys stop coming. A paste arrives in pieces, and one that is left unread would go to the shell. */
  drain(): Promise<void>;
  /** Leaves the stream as it was found. */
  close(): Promise<void>;
}

const QUIET_MILLISECONDS = 50;

export function openKeyboard(input: RawInput, typeAhead: TypeAhead, onKeys: () => void): Keyboard {
  const decoder = new StringDecoder();
  let afterReturn = false;
  let quiet: NodeJS.Timeout | undefined;
  const onData = (chunk: Buffer | string): void => {
    const text = decoder.write(chunk);
    // The two halves of a CRLF may come in different chunks.
    const fresh = afterReturn ? text.replace(/^\n/, "") : text;
    typeAhead.text += fresh.replace(/\r?\n/g, "\r");
    afterReturn = text.endsWith("\r");
    quiet?.refresh();
    onKeys();
  };
  const { readableFlowing: flowing, isRaw } = input;
  input.setRawMode?.(true);
  input.on("data", onData).resume();

  return {
    next() {
      const [character] = typeAhead.text;
      typeAhead.text = typeAhead.text.slice(character?.length);
      return character;
    },
    drain() {
      return new Promise((resolve) => {
        quiet = setTimeout(resolve, QUIET_MILLISECONDS);
      });
    },
    async close() {
      input.off("data", onData);
      if (!isRaw) leaveRawMode(input);
      if (flowing) return;
      input.pause();
      // Node stops reading stdin a tick after the pause, which would also stop a reader that has started by then.
      await new Promise((resolve) => process.nextTick(resolve));
      // Deno stops too, but still counts its last read as pending, and so would never start another.
      if (process.versions["deno"]) input.push("");
      // Unlike a stream that was paused, one that was never read starts to flow when it gets a listener.
      Object.assign(input, { readableFlowing: flowing });
    },
  };
}

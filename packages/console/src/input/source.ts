import type { CommandStdin } from "./command-stdin.js";

/** What TAB does to the text before the cursor. */
export interface Edit {
  /** How many characters before the cursor are replaced. */
  readonly remove: number;
  readonly insert: string;
  /** What to show above the prompt. */
  readonly listing: readonly { readonly value: string; readonly description?: string | undefined }[];
  /** A completer's note, which is shown and never inserted. */
  readonly hint?: string | undefined;
}

/** What it takes to show a prompt, and to edit a line at it. */
export interface LinePrompt {
  readonly prompt: string;
  /** Oldest first. */
  readonly history: readonly string[];
  complete(before: string, after: string): Promise<Edit | undefined>;
}

export const CANCELLED = Symbol("cancelled");

/** Where lines come from: a terminal or a script. */
export interface LineSource {
  /** The next line without its ending, `CANCELLED` for Ctrl-C, or `undefined` at the end. */
  read(linePrompt: () => Promise<LinePrompt>): Promise<string | typeof CANCELLED | undefined>;
  lend(): CommandStdin;
  /** Is called at SIGINT, after which nothing that was typed ahead should run. */
  interrupt?(): void;
  /** The number of the last line that was read, in a script. */
  readonly lineNumber?: number;
  /** Refuses the words that were last read if they hold bytes of another encoding. In a comment those do no harm. */
  checkWords?(words: readonly { readonly text: string }[]): void;
  close(): void;
}

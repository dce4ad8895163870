import type { History } from "./history.js";
import type { Navigator, Place } from "./navigator.js";
import type { Entered } from "./read-line.js";
import { classify, mayHaveSecrets, secrecyOf } from "./secrets.js";

/** A line that is saved only once it proves to be no mistyped secret. */
export interface Pending {
  /** `argv` is the words that were parsed, which a plugin may have rewritten. */
  parsed(argv: readonly string[]): void;
  /** `exitCode` is absent if the line could not be run. */
  ended(exitCode?: number): Promise<void>;
}

/** Puts a line in the history, as far as it is safe to. */
export async function remember(
  history: History,
  { everyMenu }: Navigator,
  { open, state }: Place,
  entered: Entered,
  expanded: readonly string[] | undefined,
): Promise<Pending | undefined> {
  const secrecy = await secrecyOf(open.grammar, entered, expanded);
  if (secrecy === "secret") return undefined;
  const save = await history.add(state.menu, entered.text);
  // Asking loads every lazy command, so a line that parses does without it.
  const saveUnlessRisky = async (): Promise<void> => {
    if (!(await mayHaveSecrets(everyMenu))) await save();
  };
  if (secrecy === "comment" || !expanded) return saveUnlessRisky().then(() => undefined);
  const saveUnlessSecret = async (argv: readonly string[]): Promise<void> => {
    if ((await classify(open.grammar, argv)) !== "secret") await save();
  };
  const typed = JSON.stringify([...open.leading, ...expanded]);
  let saving: Promise<void> | undefined;
  return {
    parsed: (argv) => void (saving = JSON.stringify(argv) === typed ? save() : saveUnlessSecret(argv)),
    // `--help` succeeds without a parse, whatever words stand beside it.
    ended: (exitCode) => saving ?? (exitCode === 0 && secrecy === "bare" ? save() : saveUnlessRisky()),
  };
}

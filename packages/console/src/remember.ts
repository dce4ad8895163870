import type { History } from "./history.js";
import type { CurrentMenu, Navigator } from "./navigator.js";
import type { EnteredLine } from "./read-line.js";
import { anyMenuHasSecrets, classifyArguments, classifyLine } from "./secrets.js";

/** A line that is saved only once it proves not to hold a mistyped secret. */
export interface PendingEntry {
  /** `argv` is the arguments that were parsed, which a plugin may have rewritten. */
  parsed(argv: readonly string[]): void;
  /** `exitCode` is absent if the line could not be run. */
  ended(exitCode?: number): Promise<void>;
}

/** Puts a line in the history, as far as it is safe to. */
export async function remember(
  history: History,
  { everyMenu }: Navigator,
  { open, state }: CurrentMenu,
  line: EnteredLine,
  expanded: readonly string[] | undefined,
): Promise<PendingEntry | undefined> {
  const kind = await classifyLine(open.grammar, line, expanded);
  if (kind === "secret") return undefined;
  const save = history.add(state.menu, line.text);

  // This loads every lazy command, so a line that parses does without it.
  async function saveUnlessRisky(): Promise<void> {
    if (!(await anyMenuHasSecrets(everyMenu))) save();
  }

  async function saveUnlessSecret(argv: readonly string[]): Promise<void> {
    if ((await classifyArguments(open.grammar, argv)) !== "secret") save();
  }

  if (kind === "comment" || !expanded) {
    await saveUnlessRisky();
    return undefined;
  }
  const typed = JSON.stringify([...open.leading, ...expanded]);
  let saving: Promise<void> | undefined;
  return {
    parsed(argv) {
      const isRewritten = JSON.stringify(argv) !== typed;
      if (!isRewritten) save();
      saving = isRewritten ? saveUnlessSecret(argv) : Promise.resolve();
    },
    async ended(exitCode) {
      // `--help` succeeds without a parse, whatever arguments stand beside it.
      const isHarmless = exitCode === 0 && kind === "names";
      if (saving) await saving;
      else if (isHarmless) save();
      else await saveUnlessRisky();
    },
  };
}

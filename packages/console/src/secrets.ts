// What a typed line shows of secrets, for the history and for the console's own errors.
import { enterDefaultCommands, type Grammar, type Scan, scanArguments, type SecretSources } from "@tagline/core";
import { findSecretArguments, mayHaveSecrets, splitLine } from "@tagline/words";
import type { OpenMenu } from "./menu.js";
import type { EnteredLine } from "./read-line.js";

/**
 * - `secret`: it gives a `secret` field its value
 * - `invalid`: the scanner finds a mistake in it
 * - `comment`: it has a comment
 * - `names`: it has only commands and options
 * - `positionals`: it has positional arguments too
 */
export type LineKind = "secret" | "invalid" | "comment" | "names" | "positionals";

/** Returns nothing if a lazy command cannot be loaded. */
async function scanWhole(grammar: Grammar, argv: readonly string[]): Promise<Scan | undefined> {
  try {
    const scan = await scanArguments(grammar, argv);
    await enterDefaultCommands(grammar, scan);
    return scan;
  } catch {
    return undefined;
  }
}

export async function classifyArguments(grammar: Grammar, argv: readonly string[]): Promise<LineKind> {
  const scan = await scanWhole(grammar, argv);
  if (!scan) return "invalid";
  if (findSecretArguments(argv, scan).size) return "secret";
  if (scan.problem) return "invalid";
  return scan.path.some(({ args }) => args.length) ? "positionals" : "names";
}

function typedArguments({ text }: EnteredLine): string[] {
  return splitLine(text).words.map((word) => word.text);
}

/** A reference may stand for a command or an option, so both the typed and the expanded words are looked at. */
export async function classifyLine(
  grammar: Grammar,
  line: EnteredLine,
  expanded: readonly string[] | undefined,
): Promise<LineKind> {
  if ((await classifyArguments(grammar, typedArguments(line))) === "secret") return "secret";
  const kind = expanded ? await classifyArguments(grammar, expanded) : "invalid";
  const hasComment = line.text.includes("#", splitLine(line.text).words.at(-1)?.end);
  return hasComment && kind !== "secret" ? "comment" : kind;
}

export async function isSecretWord(grammar: Grammar, line: EnteredLine, index: number): Promise<boolean> {
  const argv = typedArguments(line);
  const scan = await scanWhole(grammar, argv);
  return !scan || findSecretArguments(argv, scan).has(index);
}

/** The secrets of the run around the console, with those of a line that has not become a run of its own. */
export async function withLineSecrets(
  outer: SecretSources,
  grammar: Grammar,
  line: EnteredLine,
): Promise<SecretSources> {
  const scan = await scanWhole(grammar, typedArguments(line));
  return scan ? { ...outer, scans: new Set([...outer.scans, scan]) } : outer;
}

/** Whether a mistyped line might have been meant for a `secret` field of any menu. */
export async function anyMenuHasSecrets(everyMenu: () => Promise<OpenMenu[]>): Promise<boolean> {
  try {
    const answers = await Promise.all((await everyMenu()).map(({ grammar }) => mayHaveSecrets(grammar.root)));
    return answers.includes(true);
  } catch {
    return true;
  }
}

import { enterDefaultCommands, type Grammar, type ScannedCommand, scanArguments } from "@tagline/core";
import { loadAll, type OpenMenu } from "./menu.js";
import type { Entered } from "./read-line.js";

/** Whether a word can reach a secret slot. The slots before it are sure to take only their minimums. */
function reachesSecret({ node, args: all }: ScannedCommand): boolean {
  const last = node.slots.find((slot) => slot.afterDashes);
  if (last?.secret && all.some((word) => word.afterDashes)) return true;
  const slots = node.slots.filter((slot) => slot !== last);
  const words = last ? all.filter((word) => !word.afterDashes) : all;
  const first = slots.findIndex((slot) => slot.secret && slot.most > 0);
  const sure = slots.slice(0, first).filter((slot) => !slot.when && !slot.env && !slot.envSuffix);
  return first >= 0 && words.length > sure.reduce((sum, slot) => sum + slot.least, 0);
}

/** What the scanner makes of some words. `"bare"` ones are only commands and options, and `"unknown"` ones are wrong. */
export async function classify(
  grammar: Grammar,
  argv: readonly string[],
): Promise<"secret" | "unknown" | "bare" | "words"> {
  try {
    const scan = await scanArguments(grammar, argv);
    await enterDefaultCommands(grammar, scan);
    if (scan.occurrences.some(({ option }) => option.secret) || scan.path.some(reachesSecret)) return "secret";
    return scan.problem ? "unknown" : scan.path.some(({ args }) => args.length) ? "words" : "bare";
  } catch {
    return "unknown";
  }
}

async function hasSecretField(menus: readonly OpenMenu[]): Promise<boolean> {
  const nodes = (await Promise.all(menus.map(({ grammar }) => loadAll(grammar.root)))).flat();
  return nodes.some(({ options, slots }) => [...options, ...slots].some(({ secret }) => secret));
}

/**
 * `"secret"` for a line that gives a `secret` field its value, `"comment"` for one that has a comment, else what the
 * scanner makes of it. A name may stand for the command or the option, so both the typed and the expanded words are
 * looked at.
 */
export async function secrecyOf(
  grammar: Grammar,
  { text, words }: Entered,
  expanded: readonly string[] | undefined,
): Promise<"secret" | "comment" | "unknown" | "bare" | "words"> {
  if (
    (await classify(
      grammar,
      words.map((word) => word.text),
    )) === "secret"
  )
    return "secret";
  const kind = expanded ? await classify(grammar, expanded) : "unknown";
  const hasComment = text.includes("#", words.at(-1)?.end);
  return hasComment && kind !== "secret" ? "comment" : kind;
}

/** Whether a mistyped line might have been meant for a `secret` field of any menu. */
export function mayHaveSecrets(everyMenu: () => Promise<OpenMenu[]>): Promise<boolean> {
  return everyMenu()
    .then(hasSecretField)
    .catch(() => true);
}

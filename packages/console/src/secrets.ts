import { finishScan, type Grammar, type Level, scanWords } from "@tagline/core";
import { loadAll, type OpenMenu } from "./menu.js";

/** Whether a word can reach a secret slot. The slots before it are sure to take only their minimums. */
function reachesSecret({ node: { slots }, words }: Level): boolean {
  const first = slots.findIndex((slot) => slot.secret && slot.most > 0);
  const sure = slots.slice(0, first).filter((slot) => !slot.when && !slot.env && !slot.envSuffix);
  return first >= 0 && words.length > sure.reduce((sum, slot) => sum + slot.least, 0);
}

/** Whether words hold the value of a `secret` field. `"unknown"` is for words that the scanner cannot all place. */
async function holdsSecret(grammar: Grammar, argv: readonly string[]): Promise<boolean | "unknown"> {
  try {
    const scan = await scanWords(grammar, argv);
    await finishScan(grammar, scan);
    if (scan.occurrences.some(({ option }) => option.secret) || scan.levels.some(reachesSecret)) return true;
    return scan.error || !argv.length ? "unknown" : false;
  } catch {
    return "unknown";
  }
}

async function hasSecretField(menus: readonly OpenMenu[]): Promise<boolean> {
  const nodes = (await Promise.all(menus.map(({ grammar }) => loadAll(grammar.root)))).flat();
  return nodes.some(({ options, slots }) => [...options, ...slots].some(({ secret }) => secret));
}

/**
 * Whether a line holds a secret. It is `"doubtful"` if it is mistyped, and might have been meant for a `secret` field of
 * any menu. A name may stand for the command or the option, so both the typed and the expanded words are looked at.
 */
export async function secrecyOf(
  grammar: Grammar,
  typed: readonly string[],
  expanded: readonly string[] | undefined,
  everyMenu: () => Promise<OpenMenu[]>,
): Promise<"secret" | "doubtful" | "plain"> {
  const asTyped = await holdsSecret(grammar, typed);
  const verdict = asTyped === true || !expanded ? asTyped : await holdsSecret(grammar, expanded);
  if (verdict !== "unknown") return verdict ? "secret" : "plain";
  const couldBe = await everyMenu()
    .then(hasSecretField)
    .catch(() => true);
  return couldBe ? "doubtful" : "plain";
}

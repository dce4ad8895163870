// Gives an option the words that follow it, and tells of an option that is wrong.
import { blame, UsageError } from "../errors.js";
import { escaped, quote } from "../quote.js";
import type { Settings } from "../settings.js";
import type { SlotNode } from "../tree.js";
import { checkLimit } from "./limit.js";
import { leafOf, type Scan } from "./scan.js";
import { looksLikeOption, type Misspelled, readOptions, type Spelled, wordsTaken } from "./spelling.js";

/** The words after an option. */
export interface Following {
  /** The word this many places after the option, the next being 1. */
  at(offset: number): string | undefined;
  isCommand(word: string): boolean;
}

function secretSlot(scan: Scan): SlotNode | undefined {
  return leafOf(scan).node.slots.find((slot) => slot.secret);
}

/** The error for a word that names no option. Beside a secret slot it may be the secret, so none of it is shown. */
export function misspelling(scan: Scan, read: Misspelled): UsageError {
  const error = read.error();
  const slot = secretSlot(scan);
  const depth = scan.levels.length - 1;
  if (!slot) return blame(error, { depth, unknown: read.ambiguous ? undefined : read.name });
  const advice = `if the word is the value of <${slot.valueName}>, put -- first`;
  const hint = error.hint ? `${advice}; else ${error.hint}` : advice;
  const message = `${read.ambiguous ? "ambiguous" : "unknown"} option (not shown, since it may be a secret)`;
  return blame(new UsageError(message, { kind: error.kind, hint }), { depth });
}

function missingValue(scan: Scan, last: Spelled, taken: number, next: string | undefined): UsageError {
  const { least, most } = wordsTaken(last);
  const name = escaped(last.name);
  const count = least === 1 ? "a value" : `${most > least ? "at least " : ""}${least} values, but got ${taken}`;
  const shown = last.option.secret || secretSlot(scan) ? "VALUE" : next?.replace(/=.*/s, "=…");
  const hint =
    next === undefined || taken
      ? undefined
      : `if the next word is the value, attach it: ${quote(`${last.name}=${shown}`)}`;
  return new UsageError(`${name} needs ${count}`, { kind: "missing-value", hint });
}

/** Records a word's options. Returns how many further words they took. */
export function takeOptions(settings: Settings, scan: Scan, spelled: Spelled[], following: Following): number {
  const last = spelled.pop()!;
  const { occurrences, scope } = scan;
  const fail = (error: UsageError): UsageError => blame(error, { depth: last.depth < 0 ? scan.named : last.depth });
  checkLimit(occurrences.length + spelled.length + 1, "options");
  for (const flag of spelled) occurrences.push(flag);
  if (last.negated && last.text !== undefined) {
    scan.error ??= fail(new UsageError(`${last.name} takes no value`, { kind: "unexpected-value" }));
    return 0;
  }
  // Only an option's whole name keeps a path from being a value: `/env.d` is one, even beside a map called env.
  const isPath = (word: string): boolean =>
    word[0] === "/" && !Array.isArray(readOptions(word, { ...scope, maps: [] }, settings));
  const isValue = (word: string): boolean => !looksLikeOption(word, scope, settings) || isPath(word);
  const attached = Number(last.text !== undefined);
  const { least, most } = wordsTaken(last);
  // After an attached value, only what the minimum still needs is taken.
  const limit = attached ? least : most;
  if (attached) occurrences.push(last.name[1] !== "-" && secretSlot(scan) ? { ...last, maybeSecret: true } : last);

  let taken = attached;
  let next: string | undefined;
  for (; taken < limit && (next = following.at(taken - attached + 1)) !== undefined; taken++) {
    if (taken < least ? !last.option.dashValue && !isValue(next) : !isValue(next) || following.isCommand(next)) break;
    occurrences.push({ ...last, text: next });
  }
  if (taken < limit && next === undefined) scan[taken < least ? "awaiting" : "open"] = last;
  if (taken < least) scan.error ??= fail(missingValue(scan, last, taken, next));
  else if (!taken) occurrences.push(last);
  return taken - attached;
}

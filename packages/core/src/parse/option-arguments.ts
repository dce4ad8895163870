// Records an option in the scan, with the following arguments that it takes as values.
import { message } from "../message.js";
import { type Problem, problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { SlotNode } from "../tree.js";
import { checkLimit } from "./limit.js";
import {
  looksLikeOption,
  type OptionOccurrence,
  readOptions,
  type UnknownOption,
  valuesTaken,
} from "./option-syntax.js";
import { lastCommand, type Scan } from "./scan.js";
import { type Scope, withoutMaps } from "./scope.js";

/** The arguments after an option. */
export interface FollowingArguments {
  /** The argument this many places after the option. The next one is 1. */
  at(offset: number): string | undefined;
  isCommand(argument: string): boolean;
}

function findSecretSlot(scan: Scan): SlotNode | undefined {
  return lastCommand(scan).node.slots.find((slot) => slot.secret);
}

/** The problem with an argument that names no option. Beside a secret slot it may be the secret, so it is not shown. */
export function unknownOptionProblem(scan: Scan, option: UnknownOption): Problem {
  const found = option.problem();
  const depth = scan.path.length - 1;
  const slot = findSecretSlot(scan);
  if (!slot) return { ...found, depth, unknownName: option.kind === "unknown" ? option.name : undefined };
  const hint = message("hint.dashes-first", { name: `<${slot.valueName}>` });
  return { ...found, depth, messages: [message(`${option.kind}-option.secret`)], hints: [hint, ...found.hints] };
}

/** `count` is how many values the option got, and `next` the argument that it could not take. */
function missingValue(scan: Scan, occurrence: OptionOccurrence, count: number, next: string | undefined): Problem {
  const { least, most } = valuesTaken(occurrence);
  const name = { oneLine: occurrence.name };
  const text =
    least === 1
      ? message("missing-value", { name })
      : message("missing-value.several", { name, least, isExact: most === least, count });
  if (next === undefined || count > 0) return problem(text);
  const maybeSecret = occurrence.option.secret || findSecretSlot(scan);
  const value = maybeSecret ? "VALUE" : next.replace(/=.*/s, "=…");
  return problem(text, { hint: message("hint.attach", { argument: { quoted: `${occurrence.name}=${value}` } }) });
}

function canBeValue(argument: string, scope: Scope, settings: Settings): boolean {
  if (!looksLikeOption(argument, scope, settings)) return true;
  // Only an option's whole name keeps a path from being a value: `/env.d` is one, even beside a map called env.
  return argument[0] === "/" && readOptions(argument, withoutMaps(scope), settings).kind !== "known";
}

/** Records the options of one argument. Returns how many of the following arguments the last of them took. */
export function recordOptions(
  settings: Settings,
  scan: Scan,
  cluster: readonly OptionOccurrence[],
  following: FollowingArguments,
): number {
  const { occurrences, scope } = scan;
  const last = cluster.at(-1)!;
  const depth = last.depth < 0 ? scan.namedDepth : last.depth;
  checkLimit(occurrences.length + cluster.length);
  for (const flag of cluster.slice(0, -1)) occurrences.push(flag);

  const isAttached = last.text !== undefined;
  if (isAttached && last.negated) {
    scan.problem ??= problem(message("unexpected-value", { name: last.name }), { depth });
    return 0;
  }
  if (isAttached) {
    const maybeSecret = last.name[1] !== "-" && findSecretSlot(scan);
    occurrences.push(maybeSecret ? { ...last, maybeSecret: true } : last);
  }

  const { least, most } = valuesTaken(last);
  // After an attached value, only what the minimum still needs is taken.
  const limit = isAttached ? least : most;
  let count = isAttached ? 1 : 0;
  let argumentsTaken = 0;
  let next: string | undefined;
  while (count < limit) {
    next = following.at(argumentsTaken + 1);
    if (next === undefined) break;
    const isValue = canBeValue(next, scope, settings);
    const isTaken = count < least ? isValue || last.option.dashValue : isValue && !following.isCommand(next);
    if (!isTaken) break;
    occurrences.push({ ...last, text: next });
    count++;
    argumentsTaken++;
  }

  const isAtEnd = count < limit && next === undefined;
  if (count < least) {
    if (isAtEnd) scan.awaitingValue = last;
    scan.problem ??= { ...missingValue(scan, last, count, next), depth };
  } else {
    if (isAtEnd) scan.acceptingValue = last;
    if (count === 0) occurrences.push(last);
  }
  return argumentsTaken;
}

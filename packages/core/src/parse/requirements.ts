// What `required`, `xor`, `and`, `requires` and `conflicts` ask of a line once every source has had its say.
import { blame, UsageError, type UsageErrorKind } from "../errors.js";
import { hasDefault, isOption, negativesOf } from "../nodes.js";
import { escaped } from "../quote.js";
import type { CommandNode, FieldNode, OptionNode } from "../tree.js";
import { givenAs } from "./fill-options.js";
import type { Frame } from "./frames.js";
import type { Binding } from "../option-names.js";
import { namesOf, picks, setsOf } from "./sets.js";
import { variablesOf } from "./sources.js";
import { labelOf, longPrefix } from "./spelling.js";

/** One thing that a line lacks or has too much of. */
export interface Shortfall {
  readonly kind: UsageErrorKind;
  readonly message: string;
  /** The depth of the command that it concerns. */
  readonly depth: number;
  /** The field that has no value, and the variables that could give it one. */
  readonly label?: string;
  readonly variables?: readonly string[];
}

const MOST_SHOWN = 20;

function isPicked(frame: Frame, option: OptionNode): boolean {
  return picks(option, frame.supplies.get(option));
}

/** The `xor` sets of a command in which a choice has been made. */
export function decidedSets(frame: Frame): Set<string> {
  return new Set(
    frame.node.options.flatMap((option) => (option.xor.length && isPicked(frame, option) ? option.xor : [])),
  );
}

/** Whether a rival in an `xor` set stands in for a field, or for the whole `and` set that it is in. */
function isReplaced(frame: Frame, field: FieldNode, decided: ReadonlySet<string>): boolean {
  if (!decided.size || !isOption(field)) return false;
  const bundle = setsOf(frame.node.options).bundles.get(field);
  const isOut = (option: OptionNode): boolean => !isPicked(frame, option) && option.xor.some((set) => decided.has(set));
  return field.xor.length ? isOut(field) : Boolean(bundle?.xor.length && bundle.options.some(isOut));
}

/** Whether a field has no value, and no rival in an `xor` set has one in its place. */
export function isMissing(frame: Frame, field: FieldNode, decided: ReadonlySet<string>): boolean {
  return !frame.supplies.has(field) && !hasDefault(field) && !isReplaced(frame, field, decided);
}

/** What is wrong with the number of a field's values, if anything is. */
export function countShortfall(frame: Frame, field: FieldNode): Shortfall | undefined {
  const { depth, run } = frame;
  const supply = frame.supplies.get(field);
  if (supply ? supply.entries.some(({ file }) => file !== undefined) : !field.least) return undefined;
  const label = labelOf(field, run.grammar.settings);
  const noun = isOption(field) ? "option" : "argument";
  const kind = `missing-${noun}` as const;
  if (!supply) {
    if (isOption(field) && hasDefault(field)) return undefined;
    const where = !isOption(field) && (field as { afterDashes?: boolean }).afterDashes ? " after --" : "";
    const whole = `${label}${where}${field.least > 1 ? ` (at least ${field.least} values)` : ""}`;
    return {
      kind,
      depth,
      message: `missing ${noun} ${whole}`,
      label: whole,
      variables: variablesOf(field, run.grammar.settings),
    };
  }
  if (supply.emptiedBy && field.least)
    return { kind, depth, message: `${label} needs a value, but ${supply.emptiedBy} empties it` };
  const given = frame.values.get(field)!.length;
  if ((field.shape !== "list" && field.shape !== "map") || (given >= field.least && given <= field.most))
    return undefined;
  const [limit, count] = given < field.least ? ["needs at least", field.least] : ["takes at most", field.most];
  const { from } = supply.entries[0] ?? {};
  const message = `${label} ${limit} ${count} value${count === 1 ? "" : "s"}, but got ${given}${from ? ` (from ${escaped(from)})` : ""}`;
  return { kind: given < field.least ? kind : "extra-argument", depth, message };
}

/** The shortfalls of these fields of a command by their `required` tags. An `xor` set with no choice is told once. */
export function requiredShortfalls(frame: Frame, fields: readonly FieldNode[]): Shortfall[] {
  const decided = decidedSets(frame);
  const { options } = frame.node;
  const settled = new Set([
    ...decided,
    ...options.flatMap((option) => (hasDefault(option) && !frame.supplies.has(option) ? option.xor : [])),
  ]);
  return fields.flatMap((field): Shortfall | [] => {
    if (!isOption(field) || !field.xor.length || isPicked(frame, field)) {
      return (
        (!frame.supplies.has(field) && field.least && isReplaced(frame, field, decided)
          ? undefined
          : countShortfall(frame, field)) ?? []
      );
    }
    if (!field.least || field.xor.some((set) => settled.has(set))) return [];
    for (const set of field.xor) settled.add(set);
    const rivals = new Set(field.xor.flatMap((set) => setsOf(options).xor.get(set)!));
    const label = `one of ${capped([...rivals].map((rival) => labelOf(rival, frame.run.grammar.settings))).join(", ")}`;
    return { kind: "missing-option", depth: frame.depth, message: `missing ${label}`, label: `(${label})` };
  });
}

/** The option that a `requires` or `conflicts` tag names, in the nearest command that has one, and whether by its negative. */
export function ruleTarget(path: readonly CommandNode[], { namespace }: OptionNode, name: string): Binding | undefined {
  const bare = name.replace(/^--?/, "");
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const names = namesOf(path[depth]!.options);
    const found = names.get(`--${namespace}${bare}`) ?? names.get(name) ?? names.get(`--${bare}`);
    if (found) return { ...found, depth };
  }
  return undefined;
}

/** The shortfalls of the last of `frames` by its options' `and`, `requires` and `conflicts` tags. */
export function ruleShortfalls(frames: readonly Frame[]): Shortfall[] {
  const frame = frames.at(-1)!;
  const { node, depth, run, supplies } = frame;
  const path = frames.map((each) => each.node);
  const { settings } = run.grammar;
  const seen = new Set<string>();
  const nameOf = ({ option, negated }: Binding): string =>
    negated ? longPrefix(settings) + negativesOf(option)[0]! : labelOf(option, settings);
  /** How a rule's target was given, if it was. */
  const given = (target: Binding): string | undefined => {
    const owner = frames[target.depth]!;
    const supply = owner.supplies.get(target.option);
    return supply && picks(target.option, supply) !== target.negated
      ? givenAs(owner, target.option, supply)
      : undefined;
  };
  return node.options.flatMap((option): Shortfall[] => {
    if (!(option.and.length + option.requires.length + option.conflicts.length) || !isPicked(frame, option)) return [];
    const subject = givenAs(frame, option, supplies.get(option)!);
    const targets = (names: readonly string[]): Binding[] =>
      names.flatMap((name) => ruleTarget(path, option, name) ?? []);
    const partners = option.and
      .filter((set) => !seen.has(set) && seen.add(set))
      .flatMap((set) => setsOf(node.options).and.get(set)!);
    const absent = new Set([
      ...partners.filter((other) => !isPicked(frame, other)).map((other) => labelOf(other, settings)),
      ...targets(option.requires).flatMap((target) => (given(target) ? [] : nameOf(target))),
    ]);
    const rivals = targets(option.conflicts).flatMap((target) => given(target) ?? []);
    return [
      ...rivals.map((rival) => ({
        kind: "conflict" as const,
        depth,
        message: `${subject} cannot be used with ${rival}`,
      })),
      ...(absent.size
        ? [{ kind: "missing-option" as const, depth, message: `${subject} also needs ${listed([...absent])}` }]
        : []),
    ];
  });
}

function capped(items: readonly string[]): readonly string[] {
  return items.length > MOST_SHOWN ? [...items.slice(0, MOST_SHOWN), `${items.length - MOST_SHOWN} more`] : items;
}

/** `a`, `a and b`, `a, b and c`. */
function listed(items: readonly string[]): string {
  const shown = capped(items);
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join();
}

/** One error for all shortfalls, so that one failed run is enough. It has the kind of `first`. */
export function shortfallError(shortfalls: readonly Shortfall[], first = shortfalls[0]!): UsageError {
  const missing = shortfalls.filter(({ label }) => label);
  const isOne = missing.length === 1;
  const messages = [
    ...(missing.length ? [isOne ? missing[0]!.message : `missing ${listed(missing.map(({ label }) => label!))}`] : []),
    ...shortfalls.filter(({ label }) => !label).map(({ message }) => message),
  ];
  const hints = missing
    .filter(({ variables }) => variables?.length)
    .map(
      ({ label, variables }) =>
        `${shortfalls.length === 1 ? "it" : label} can also come from the variable ${variables!.join(" or ")}`,
    );
  const [message, hint] = [messages, hints].map((parts) => parts.slice(0, MOST_SHOWN).join("; "));
  // The deepest command's help also lists the options of those above it.
  const depth = shortfalls.reduce((deepest, each) => Math.max(deepest, each.depth), 0);
  return blame(new UsageError(message!, { kind: first.kind, hint: hint || undefined }), { depth });
}

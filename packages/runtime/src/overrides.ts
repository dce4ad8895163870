// A line of `ctx.run` shares the instances of the commands that are already running, since a copy would lose their
// identity and their `#private` fields. An option that the line gives to such a command holds only for that line.
//
// Lines may overlap, so saving and restoring the field is not enough. While a line overrides a field, the field is an
// accessor that returns the value of whichever line the reading code belongs to.
import { holderOf, isActive, type OptionNode, type ParsedCommand, type Scan } from "@tagline/core";
import { currentInvocation, type Invocation, withAncestors } from "./state.js";

type Holder = Record<string, unknown>;

/** A field's value for one line. The first of a field's is that of the run's own line. */
interface Override {
  readonly invocation: Invocation;
  value: unknown;
}

/** The overrides of each field that has any, by its holder and its key, the latest last. */
const overriddenFields = new WeakMap<Holder, Map<string, Override[]>>();

/** For each line, how to undo its overrides. */
const undoSteps = new WeakMap<Invocation, (() => void)[]>();

/**
 * Code sees the overrides of its own line and of the lines around it. It also sees those of the lines that it has
 * started, so that a worker which the outer command owns can serve an inner line. It never sees a sibling's.
 */
function visibleOverride(overrides: readonly Override[]): Override {
  const base = overrides[0]!;
  const reader = currentInvocation(base.invocation);
  const isRelated = ({ invocation }: Override): boolean =>
    withAncestors(reader).includes(invocation) || withAncestors(invocation).includes(reader);
  return overrides.findLast(isRelated) ?? base;
}

function startOverriding(invocation: Invocation, holder: Holder, key: string): Override[] {
  const overrides = [{ invocation: withAncestors(invocation).at(-1)!, value: holder[key] }];
  Object.defineProperty(holder, key, {
    get: () => visibleOverride(overrides).value,
    set(value) {
      visibleOverride(overrides).value = value;
    },
    enumerable: true,
    configurable: true,
  });
  return overrides;
}

/** Gives a line its own value of a field, which starts as the one that it sees now. Returns how to undo that. */
function overrideField(invocation: Invocation, holder: Holder, key: string): () => void {
  const fields = overriddenFields.get(holder) ?? new Map<string, Override[]>();
  overriddenFields.set(holder, fields);
  const value = holder[key];

  const hasOwnSetter = !fields.has(key) && key in holder && !Object.getOwnPropertyDescriptor(holder, key)?.writable;
  if (hasOwnSetter) {
    // The class keeps this value where we cannot reach it, so it can only be set back.
    return () => {
      holder[key] = value;
    };
  }

  const overrides = fields.get(key) ?? startOverriding(invocation, holder, key);
  fields.set(key, overrides);
  const own = { invocation, value };
  overrides.push(own);
  return () => {
    overrides.splice(overrides.indexOf(own), 1);
    if (overrides.length > 1) return;
    fields.delete(key);
    const plain = { value: overrides[0]!.value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(holder, key, plain);
  };
}

/** The fields that setting an option can change: its own, and those that hold the alternatives that it is in. */
function fieldsChangedBy(option: OptionNode): Parameters<typeof holderOf>[1][] {
  const { alternatives = [], plugin } = option;
  const groups = alternatives.map(({ keys }, level) => ({ keys, plugin, alternatives: alternatives.slice(0, level) }));
  return option.callback ? groups : [...groups, option];
}

/** Overrides the inherited fields that a line's arguments are about to set. A run's own line inherits none. */
export function overrideInheritedFields(invocation: Invocation, commands: readonly ParsedCommand[], scan: Scan): void {
  if (!invocation.parent) return;
  const steps: (() => void)[] = [];
  undoSteps.set(invocation, steps);
  for (const command of commands) {
    const typed = scan.occurrences.filter(({ depth }) => depth === command.depth).map(({ option }) => option);
    const options = [...new Set(typed)].filter((option) => command.inherited.has(option));
    const slots = command.args.length ? command.node.slots.filter((slot) => command.inherited.has(slot)) : [];
    for (const field of [...options.flatMap(fieldsChangedBy), ...slots]) {
      if (!isActive(command, field)) continue;
      steps.unshift(overrideField(invocation, holderOf(command, field), field.keys.at(-1)!));
    }
  }
}

/** Ends a line's overrides. */
export function restoreInheritedFields(invocation: Invocation): void {
  for (const undo of undoSteps.get(invocation) ?? []) undo();
}

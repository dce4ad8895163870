// What must hold once every source has had its say.
import { messageOf, UsageError } from "../errors.js";
import { quote } from "../quote.js";
import { hasDefault, isOption, sharesSet, takesArgs, wordCount } from "../nodes.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { givenAs, picks } from "./fill-options.js";
import type { Sharing } from "./fill-slots.js";
import type { Frame } from "./frames.js";
import { commandHint, unknownCommand } from "./grammar.js";
import { variableOf } from "./sources.js";
import { labelOf } from "./spelling.js";

function isPicked(frame: Frame, option: OptionNode): boolean {
  return picks(option, frame.supplies.get(option));
}

/** The options that share a set with this one, itself included. */
function setOf(frame: Frame, option: OptionNode, kind: "xor" | "and"): OptionNode[] {
  return frame.node.options.filter((other) => sharesSet(other, option, kind));
}

/** Whether a field has no value, and no rival in an `xor` set has one in its place. */
export function isMissing(frame: Frame, field: FieldNode): boolean {
  if (frame.supplies.has(field) || hasDefault(field)) return false;
  return !(isOption(field) && setOf(frame, field, "xor").some((rival) => isPicked(frame, rival)));
}

/** Refuses words that are left over, unless the command takes them. */
export function checkRest({ node, run }: Frame, { slots, rest, refusal }: Sharing, isLeaf: boolean): void {
  const [first] = rest;
  if (!first) return;
  const last = slots.at(-1)?.slot;
  const capped = last && last.shape !== "single" && last.most < Infinity;
  if (isLeaf && takesArgs(node) && !capped) return;
  // A word beside a secret slot may be a piece of the secret.
  const secret = slots.some(({ slot }) => slot.secret);
  const limit = capped ? `<${last.valueName}> takes at most ${last.most}` : undefined;
  const hint = secret ? limit : refusal ? messageOf(refusal) : (commandHint(run.grammar, node, first.text) ?? limit);
  throw new UsageError(`unexpected argument${secret ? "" : ` ${quote(first.text)}`}`, { kind: "extra-argument", hint });
}

export function checkCommandChosen({ node, run, words }: Frame): void {
  if (node.hooks.execute || !node.commands.length) return;
  const last = words.at(-1);
  if (last && words.length > wordCount(node, "least") && commandHint(run.grammar, node, last.text)) {
    throw unknownCommand(run.grammar, node, last.text);
  }
  const names = node.commands.filter((child) => !child.hidden).map((child) => child.name);
  const hint = `use one of ${names.slice(0, 12).join(", ")}${names.length > 12 ? ", …" : ""}`;
  throw new UsageError("missing command", { kind: "missing-command", hint: names.length ? hint : undefined });
}

/** Refuses a field with fewer or more values than its `required` tag allows. */
export function checkCount(frame: Frame, field: FieldNode): void {
  const { settings } = frame.run.grammar;
  const option = isOption(field) ? field : undefined;
  const given = frame.values.get(field)?.length;
  const kind = option ? "missing-option" : "missing-argument";
  if (option?.xor.length && !isPicked(frame, option)) {
    const set = setOf(frame, option, "xor");
    if (
      !field.least ||
      set.some((rival) => isPicked(frame, rival) || (hasDefault(rival) && !frame.supplies.has(rival)))
    )
      return;
    throw new UsageError(`missing one of ${set.map((rival) => labelOf(rival, settings)).join(", ")}`, { kind });
  }
  if (given === undefined) {
    if (!field.least || (option && hasDefault(field))) return;
    const variable = variableOf(field, settings);
    const hint = variable && `it can also come from the variable ${variable}`;
    const count = field.least > 1 ? ` (at least ${field.least} values)` : "";
    throw new UsageError(`missing ${option ? "option" : "argument"} ${labelOf(field, settings)}${count}`, {
      kind,
      hint,
    });
  }
  if (field.shape !== "list" && field.shape !== "map") return;
  const [limit, count] = given < field.least ? ["needs at least", field.least] : ["takes at most", field.most];
  if (given < field.least || given > field.most) {
    const { from } = frame.supplies.get(field)!.entries[0] ?? {};
    const message = `${labelOf(field, settings)} ${limit} ${count} value${count === 1 ? "" : "s"}, but got ${given}`;
    throw new UsageError(from ? `${message} (from ${from})` : message, {
      kind: given < field.least ? kind : "extra-argument",
    });
  }
}

/** Refuses an `and` set of which only a part is given. */
export function checkTogether(frame: Frame, option: OptionNode): void {
  if (!option.and.length || !isPicked(frame, option)) return;
  const absent = setOf(frame, option, "and").filter((other) => !isPicked(frame, other));
  if (!absent.length) return;
  const labels = absent.map((other) => labelOf(other, frame.run.grammar.settings)).join(" and ");
  throw new UsageError(`${givenAs(frame, option, frame.supplies.get(option)!)} also needs ${labels}`, {
    kind: "missing-option",
  });
}

// What must hold of a command's words once they are shared out.
import { blame, messageOf, UsageError } from "../errors.js";
import { takesArgs, wordCount } from "../nodes.js";
import { quote } from "../quote.js";
import type { Sharing } from "./fill-slots.js";
import type { Frame } from "./frames.js";
import { commandHint, unknownCommand } from "./grammar.js";

/** Refuses words that are left over, unless the command takes them. */
export function checkRest({ node, run, depth }: Frame, { slots, rest, refusal }: Sharing, isLeaf: boolean): void {
  const [first] = rest;
  if (!first) return;
  const final = slots.at(-1)?.slot;
  const isEarly = final?.afterDashes && !first.afterDashes;
  const last = isEarly ? slots.at(-2)?.slot : final;
  const capped = last && last.shape !== "single" && last.most < Infinity;
  if (isLeaf && takesArgs(node) && !capped) return;
  // A word beside a secret slot may be a piece of the secret.
  const secret = slots.some(({ slot }) => slot.secret);
  const limit = isEarly
    ? `put -- before <${final.valueName}>`
    : capped
      ? `<${last.valueName}> takes at most ${last.most}`
      : undefined;
  const hint = secret ? limit : refusal ? messageOf(refusal) : (commandHint(run.grammar, node, first.text) ?? limit);
  throw blame(
    new UsageError(`unexpected argument${secret ? "" : ` ${quote(first.text)}`}`, { kind: "extra-argument", hint }),
    { depth },
  );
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

// One failed run should be enough to learn of everything that a line lacks, so all of it is reported together.
import type { UsageErrorKind } from "../errors.js";
import { type Message, message, type Text } from "../message.js";
import { type Problem, problem } from "../problem.js";

/** One thing that a line lacks, or one rule that it breaks. */
export interface Violation {
  readonly message: Message;
  /** The depth of the command that it concerns. */
  readonly depth: number;
  /** If a field has no value: its name in a list of such fields, and the variables that could give it one. */
  readonly missing?: { readonly name: Text; readonly variables: readonly string[] };
  /** Why the line needs it, if the line itself does not show that. */
  readonly cause?: Message | undefined;
}

const MOST_SHOWN = 20;

/** One problem for all violations. It has the kind of `first`. */
export function combineViolations(violations: readonly Violation[], first = violations[0]!): Problem {
  const kind: UsageErrorKind = problem(first.message).kind;
  const absent = violations.filter(({ missing }) => missing);
  const messages = violations.filter(({ missing }) => !missing).map((violation) => violation.message);
  if (absent.length === 1) messages.unshift(absent[0]!.message);
  if (absent.length > 1) {
    const key = kind === "missing-argument" ? "missing-argument.several" : "missing-option.several";
    messages.unshift(message(key, { names: absent.map(({ missing }) => missing!.name) }));
  }
  const hints = absent.flatMap(({ missing }) => {
    const { name, variables } = missing!;
    if (!variables.length) return [];
    return message("hint.variable", { name: violations.length > 1 ? name : undefined, variables });
  });
  const cause = violations.find((violation) => violation.cause)?.cause;
  if (cause) hints.unshift(cause);
  // The deepest command's help also lists the options of those above it.
  const depth = violations.reduce((deepest, each) => Math.max(deepest, each.depth), 0);
  return {
    ...problem(first.message, { depth }),
    messages: messages.slice(0, MOST_SHOWN),
    hints: hints.slice(0, MOST_SHOWN),
  };
}

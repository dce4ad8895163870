// A mistake on a command line, as data. The stages return or throw problems, and the runtime turns each into a
// `UsageError`, in the user's language and without secrets, before any hook sees it.
import { shareAcrossCopies } from "./copies.js";
import type { Source } from "./declare/context.js";
import { messageOf, type UsageErrorKind } from "./errors.js";
import type { Message, Text } from "./message.js";

const PROBLEM: unique symbol = Symbol.for("tagline.problem.1");

export interface Problem {
  readonly [PROBLEM]: true;
  readonly kind: UsageErrorKind;
  /** What is wrong. There are several if a line lacks several things. */
  readonly messages: readonly Message[];
  readonly hints: readonly Text[];
  /** The position on the path of the command whose usage line explains the problem. By default it is the last. */
  readonly depth?: number | undefined;
  /** The name of a command or an option that was not found there. */
  readonly unknownName?: string | undefined;
  /** The source of the value that was refused, if one was. */
  readonly source?: Source | undefined;
  readonly cause?: unknown;
}

type Details = Partial<Pick<Problem, "kind" | "depth" | "unknownName" | "cause">> & {
  readonly hint?: Text | undefined;
};

/** A problem with one message. Unless `details` has a kind, it is the message's key without its suffix. */
export function problem(message: Message, { hint, ...details }: Details = {}): Problem {
  const kind = message.key.split(".", 1)[0] as UsageErrorKind;
  return { [PROBLEM]: true, kind, messages: [message], hints: hint ? [hint] : [], ...details };
}

export function isProblem(thrown: unknown): thrown is Problem {
  return typeof thrown === "object" && thrown !== null && PROBLEM in thrown;
}

/** Thrown by a built-in type or a file reader, to say why some text will not do. The catalogue has the sentence. */
export class Refusal extends Error {
  constructor(
    readonly reason: Message,
    readonly advice?: Message | undefined,
  ) {
    super(reason.key);
  }
}

shareAcrossCopies(Refusal, "Refusal");

/** Why something was refused: a message of the catalogue, or the text of an author's or a library's error. */
export function reasonFor(error: unknown): Text {
  return error instanceof Refusal ? error.reason : messageOf(error);
}

/** What such an error says to do about it, if it says. */
export function adviceFor(error: unknown): Text | undefined {
  if (error instanceof Refusal) return error.advice;
  const { hint } = Object(error) as { hint?: unknown };
  return typeof hint === "string" ? hint : undefined;
}

import { envLayer } from "@tagline/core";
import { type Deadline, startDeadline } from "./deadline.js";
import type { CompletionHost } from "./host.js";
import { type Inquiry, orNothing } from "./inquiry.js";
import { nextWords } from "./next-words.js";
import { type Answer, distinct, isTypable, matcherOf, type Offer } from "./offer.js";
import { fromPlugins } from "./plugins.js";

/** How a front end matches, and what it may want to hear of. */
export interface Observer {
  /** Whether candidates that differ from the word in case count too. */
  readonly anyCase?: boolean;
  /** A failure that cost some candidates. */
  onError?(error: unknown): void;
  /** The program's own code is about to run, and has this many milliseconds. */
  onDeadline?(left: number): void;
}

async function search(inquiry: Inquiry, argv: readonly string[]): Promise<Offer[]> {
  const typed = argv.slice(0, -1);
  const before = await fromPlugins<readonly string[]>(inquiry, () => inquiry.run.rewrite(typed), typed);
  return nextWords(inquiry, before, argv.at(-1) ?? "");
}

/** The candidates for the last word of `argv`, as whole words. It never rejects, and runs no command's hook, callback or prompt. */
export async function findAnswer(
  run: CompletionHost,
  argv: readonly string[],
  observer: Observer = {},
): Promise<Answer> {
  let deadline: Deadline | undefined;
  const report = (error: unknown): void => observer.onError?.(error);
  const inquiry: Inquiry = {
    run,
    report,
    matches: matcherOf(observer.anyCase),
    notes: {},
    deadline() {
      if (!deadline) {
        deadline = startDeadline(run.io, report);
        observer.onDeadline?.(deadline.left());
      }
      return deadline;
    },
    async layers(scan) {
      try {
        return await run.layers(scan);
      } catch (error) {
        // A broken config file costs only its own values.
        report(error);
        return [envLayer(run.io.env, run.grammar.settings)];
      }
    },
  };
  const offers = await orNothing(inquiry, search(inquiry, argv));
  deadline?.clear();
  return { offers: distinct(offers.filter(isTypable)), ...inquiry.notes };
}

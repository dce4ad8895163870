import { type Awaitable, envLayer, type Layer, type Run, type Scan } from "@tagline/core";
import { type Deadline, startDeadline } from "./deadline.js";
import { type Inquiry, orNothing } from "./inquiry.js";
import { nextWords } from "./next-words.js";
import { type Answer, distinct, isTypable, matcherOf, type Offer } from "./offer.js";
import { fromPlugins } from "./plugins.js";

/** The sources below the command line, or a way to get them that is used only if a value is needed. */
export type Layers = readonly Layer[] | ((scan: Scan) => Awaitable<readonly Layer[]>);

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
  run: Run,
  argv: readonly string[],
  layers: Layers,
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
        return typeof layers === "function" ? await layers(scan) : layers;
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

/** The same, for a front end that shows no hint. */
export async function findOffers(...args: Parameters<typeof findAnswer>): Promise<Offer[]> {
  return (await findAnswer(...args)).offers;
}

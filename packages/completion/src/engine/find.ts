import {
  type Awaitable,
  envLayer,
  type Grammar,
  type Layer,
  looksLikeOption,
  readOptions,
  type Run,
  type Scan,
  scanWords,
  type Spelled,
} from "@tagline/core";
import { type Deadline, startDeadline } from "./deadline.js";
import { framesFor, type Inquiry, orNothing, slotOffers, valueOffers } from "./inquiry.js";
import { chooseNames, isAvailable, isOffered } from "./names.js";
import { nextCommands, nextOptions } from "./next-names.js";
import { type Answer, distinct, isTypable, matcherOf, type Offer, offerOf } from "./offer.js";
import { completesAttached } from "./values.js";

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

function optionValues(inquiry: Inquiry, scan: Scan, { option, depth }: Spelled, text: string): Promise<Offer[]> {
  return valueOffers(inquiry, option, text, async () => (await framesFor(inquiry, scan))[Math.max(depth, 0)]!.command);
}

/** Whether a value can stand as a word of its own, without the scanner taking it for an option. */
export function fitsDetached({ settings }: Grammar, { scope, ended }: Scan, { value }: Offer): boolean {
  return Boolean(ended) || value[0] !== "-" || !looksLikeOption(value, scope, settings);
}

async function namedOptions({ run, matches }: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const names = await nextOptions(run.grammar, scan, word[0] === "/");
  const available = names.filter(({ binding }) => isAvailable(binding, scan.occurrences));
  return chooseNames(available, (value) => matches(value, word));
}

async function optionWord(inquiry: Inquiry, scan: Scan, argv: readonly string[], word: string): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const isCluster = /^-[^-]/.test(word) && grammar.settings.optionStyle !== "go";
  if (!isCluster && !(word[0] === "/" ? /[:=]/ : /=/).test(word)) return namedOptions(inquiry, scan, word);

  // The word itself may lead into a default command.
  const whole = await scanWords(grammar, argv);
  const read = readOptions(word, whole.scope, grammar.settings);
  if (!Array.isArray(read)) return [];
  const last = read.at(-1)!;
  const { option, text = "" } = last;
  if (last.negated) return [];
  if (last.text === undefined) {
    const offered = isOffered(option) && isAvailable(last, scan.occurrences);
    if (!completesAttached(last)) return offered ? [offerOf(word, option.title ?? "Options", option.description)] : [];
  } else whole.occurrences.pop();
  const stem = word.slice(0, word.length - text.length);
  return (await optionValues(inquiry, whole, last, text)).map((offer) => ({ ...offer, value: stem + offer.value }));
}

async function plainWord(inquiry: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const { names, slots } = await nextCommands(inquiry.run.grammar, scan);
  const offers = chooseNames(names, (value) => inquiry.matches(value, word));
  return slots ? offers.concat(await orNothing(inquiry, slotOffers(inquiry, slots, word))) : offers;
}

async function search(inquiry: Inquiry, argv: readonly string[]): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const word = argv.at(-1) ?? "";
  const scan = await scanWords(grammar, argv.slice(0, -1));
  const detached = (offers: Offer[]): Offer[] => offers.filter((offer) => fitsDetached(grammar, scan, offer));
  if (scan.awaiting) {
    // In the Windows style, `/name:` may be the next option and no value at all.
    const isOption = /^\/.*[:=]/.test(word) && Array.isArray(readOptions(word, scan.scope, grammar.settings));
    if (isOption && grammar.settings.optionStyle === "windows") return [];
    return detached(await optionValues(inquiry, scan, scan.awaiting, word));
  }
  const isPrefix = word === "-" || (word === "/" && grammar.settings.optionStyle === "windows");
  if (!scan.ended && (isPrefix || looksLikeOption(word, scan.scope, grammar.settings)))
    return optionWord(inquiry, scan, argv, word);
  return detached(await plainWord(inquiry, scan, word));
}

/** The candidates for the last word of `argv`, as whole words. It never rejects, and runs no hook, callback or prompt. */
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

import {
  type Awaitable,
  type CommandNode,
  descend,
  envLayer,
  expectsCommand,
  type Grammar,
  isFull,
  type Layer,
  leafOf,
  looksLikeOption,
  readOptions,
  type Run,
  type Scan,
  scanWords,
  type Spelled,
} from "@tagline/core";
import { type Deadline, startDeadline } from "./deadline.js";
import { framesFor, type Inquiry, orNothing, slotOffers, valueOffers } from "./inquiry.js";
import { commandOffers, eagerHeir, isAvailable, optionOffers } from "./names.js";
import { distinct, isTypable, type Offer, offerOf } from "./offer.js";
import { completesAttached } from "./values.js";

/** The sources below the command line, or a way to get them that is used only if a value is needed. */
export type Layers = readonly Layer[] | ((scan: Scan) => Awaitable<readonly Layer[]>);

/** What a front end may want to hear of. */
export interface Observer {
  /** A failure that cost some candidates. */
  onError?(error: unknown): void;
  /** The program's own code is about to run, and has this many milliseconds. */
  onDeadline?(left: number): void;
}

function optionValues(inquiry: Inquiry, scan: Scan, { option, depth }: Spelled, text: string): Promise<Offer[]> {
  return valueOffers(inquiry, option, text, async () => (await framesFor(inquiry, scan))[Math.max(depth, 0)]!.command);
}

/** Leaves out the values that the scanner would take for options. */
function asDetached({ run }: Inquiry, { scope, ended }: Scan, offers: Offer[]): Offer[] {
  return offers.filter(
    ({ value }) => ended || value[0] !== "-" || !looksLikeOption(value, scope, run.grammar.settings),
  );
}

/** The names that can come next, with those of the default commands that an unknown name would go to. */
async function optionNames(grammar: Grammar, scan: Scan, word: string): Promise<Offer[]> {
  const offers = optionOffers(grammar, scan.scope, word[0] === "/")
    .filter(([{ value }, binding]) => value.startsWith(word) && isAvailable(binding, scan.occurrences))
    .map(([offer]) => offer);
  const heir = expectsCommand(scan) && eagerHeir(leafOf(scan).node);
  if (!heir) return offers;
  await descend(grammar, scan, heir, false);
  return offers.concat(await optionNames(grammar, scan, word));
}

async function optionWord(inquiry: Inquiry, scan: Scan, argv: readonly string[], word: string): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const isCluster = /^-[^-]/.test(word) && grammar.settings.optionStyle !== "go";
  if (!isCluster && !(word[0] === "/" ? /[:=]/ : /=/).test(word)) return optionNames(grammar, scan, word);

  // The word itself may lead into a default command.
  const whole = await scanWords(grammar, argv);
  const read = readOptions(word, whole.scope, grammar.settings);
  if (!Array.isArray(read)) return [];
  const last = read.at(-1)!;
  const { option, text = "" } = last;
  if (last.negated) return [];
  if (last.text === undefined) {
    const offered = !option.hidden && isAvailable(last, scan.occurrences);
    if (!completesAttached(last)) return offered ? [offerOf(word, option.title ?? "Options", option.description)] : [];
  } else whole.occurrences.pop();
  const stem = word.slice(0, word.length - text.length);
  return (await optionValues(inquiry, whole, last, text)).map((offer) => ({ ...offer, value: stem + offer.value }));
}

/** The default child that the scanner would give a further word to, if it may be looked into. */
export function heirOfWords(node: CommandNode, typed: number): CommandNode | undefined {
  return isFull(node, typed) ? eagerHeir(node) : undefined;
}

async function plainWord(inquiry: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const { node, words } = leafOf(scan);
  const commands = expectsCommand(scan) ? commandOffers(grammar, node) : [];
  const offers = commands.filter(({ value }) => value.startsWith(word));
  const heir = heirOfWords(node, words.length);
  if (!heir) return offers.concat(await orNothing(inquiry, slotOffers(inquiry, scan, word)));
  await descend(grammar, scan, heir, false);
  return offers.concat(await plainWord(inquiry, scan, word));
}

async function search(inquiry: Inquiry, argv: readonly string[]): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const word = argv.at(-1) ?? "";
  const scan = await scanWords(grammar, argv.slice(0, -1));
  const typed = { ...scan };
  if (scan.awaiting) {
    // In the Windows style, `/name:` may be the next option and no value at all.
    const isOption = /^\/.*[:=]/.test(word) && Array.isArray(readOptions(word, scan.scope, grammar.settings));
    if (isOption && grammar.settings.optionStyle === "windows") return [];
    return asDetached(inquiry, typed, await optionValues(inquiry, scan, scan.awaiting, word));
  }
  const isPrefix = word === "-" || (word === "/" && grammar.settings.optionStyle === "windows");
  if (!scan.ended && (isPrefix || looksLikeOption(word, scan.scope, grammar.settings)))
    return optionWord(inquiry, scan, argv, word);
  return asDetached(inquiry, typed, await plainWord(inquiry, scan, word));
}

/** The candidates for the last word of `argv`, as whole words. It never rejects, and runs no hook, callback or prompt. */
export async function findOffers(
  run: Run,
  argv: readonly string[],
  layers: Layers,
  observer: Observer = {},
): Promise<Offer[]> {
  let deadline: Deadline | undefined;
  const report = (error: unknown): void => observer.onError?.(error);
  const inquiry: Inquiry = {
    run,
    report,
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
  return distinct(offers.filter(isTypable));
}

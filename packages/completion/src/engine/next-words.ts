// What fits a word, by where the scanner stands before it.
import {
  type Command,
  forkedNodes,
  type Grammar,
  isLazy,
  lastCommand,
  looksLikeOption,
  readOptions,
  type Scan,
  scanArguments,
  type OptionOccurrence,
} from "@tagline/core";
import { availability } from "./availability.js";
import { filledCommands, type Inquiry, orNothing, slotOffers, valueOffers } from "./inquiry.js";
import { chooseNames, commandNames, isOffered, type Name, type OptionName } from "./names.js";
import { isRootCommand, nextCommands, nextOptions } from "./next-names.js";
import { type Offer, offerOf } from "./offer.js";
import { dottedKey, type Piece, pieceOf } from "./piece.js";
import { fromPlugins, pluginsWith } from "./plugins.js";
import { completesAttached } from "./values.js";

/** The word being typed, the words before it, and what the scanner makes of those. */
interface Line {
  readonly before: readonly string[];
  readonly word: string;
  readonly scan: Scan;
}

/** Whether a value can stand as a word of its own, without the scanner taking it for an option. */
export function fitsDetached(
  { settings }: Grammar,
  { scope, optionsEndedBy, awaitingValue }: Scan,
  { value }: Offer,
): boolean {
  return (
    Boolean(optionsEndedBy || awaitingValue?.option.dashValue) ||
    value[0] !== "-" ||
    !looksLikeOption(value, scope, settings)
  );
}

/** An option's values, each behind `stem`. */
async function optionValues(
  inquiry: Inquiry,
  scan: Scan,
  { option, depth, key }: OptionOccurrence,
  stem: string,
  text: string | Piece,
): Promise<Offer[]> {
  const piece = typeof text === "string" ? pieceOf(option, text, key !== undefined) : text;
  const command = async (): Promise<Command> => (await filledCommands(inquiry, scan))[Math.max(depth, 0)]!.instance;
  return (await valueOffers(inquiry, option, piece, command)).map((offer) => ({ ...offer, value: stem + offer.value }));
}

/** The keys for `--env.`, if the word starts with a map's name and a dot. */
async function dottedKeys(inquiry: Inquiry, { before, word }: Line, names: readonly OptionName[]): Promise<Offer[]> {
  const [name] = names
    .filter(
      ({ offer, binding }) => binding.option.shape === "map" && !binding.negated && word.startsWith(`${offer.value}.`),
    )
    .map(({ offer }) => offer.value)
    .sort((a, b) => b.length - a.length);
  if (!name) return [];
  const scan = await scanArguments(inquiry.run.grammar, [...before, `${name}.KEY`]);
  const given = scan.awaitingValue;
  return given
    ? optionValues(inquiry, scan, given, `${name}.`, dottedKey(given.option, word.slice(name.length + 1)))
    : [];
}

async function namedOptions(inquiry: Inquiry, line: Line): Promise<Offer[]> {
  const { scan, word } = line;
  const isAvailable = availability(scan);
  const all = await nextOptions(inquiry.run.grammar, scan, word[0] === "/");
  const names = all.filter(({ binding }) => isAvailable(binding));
  return chooseNames(names, (value) => inquiry.matches(value, word)).concat(await dottedKeys(inquiry, line, names));
}

async function optionWord(inquiry: Inquiry, line: Line): Promise<Offer[]> {
  const { before, word, scan } = line;
  const { grammar } = inquiry.run;
  const isCluster = /^-[^-]/.test(word) && grammar.settings.optionStyle !== "go";
  if (!isCluster && !(word[0] === "/" ? /[:=]/ : /=/).test(word)) return namedOptions(inquiry, line);

  // The word itself may lead into a default command.
  const whole = await scanArguments(grammar, [...before, word]);
  const read = !lastCommand(whole).node.raw && readOptions(word, whole.scope, grammar.settings);
  if (!read || read.kind !== "known") return [];
  const last = read.occurrences.at(-1)!;
  const { option, text = "" } = last;
  if (last.negated) return [];
  if (last.text === undefined) {
    const offered = isOffered(option, last.name.slice(1)) && availability(scan)(last);
    if (!completesAttached(last)) return offered ? [offerOf(word, option.title ?? "Options", option.description)] : [];
  } else whole.occurrences.pop();
  return optionValues(inquiry, whole, last, word.slice(0, word.length - text.length), text);
}

/** Whether a line is right so far, and its last argument was taken for the name of a command. */
function choosesCommand({ problem, roles }: Scan): boolean {
  return !problem && roles.at(-1) === "command";
}

/** The siblings of a default command that an option has led into, if they take the options so far too. */
async function siblingNames({ run: { grammar }, matches }: Inquiry, { before, word, scan }: Line): Promise<Name[]> {
  const names: Name[] = [];
  for (const parent of forkedNodes(scan)) {
    for (const name of await commandNames(grammar, parent, word, parent.commands)) {
      if (!matches(name.offer.value, word)) continue;
      // Finding out would load a lazy one before its name is typed.
      if (scan.problem || isLazy(name.command)) names.push(name);
      else if (choosesCommand(await scanArguments(grammar, [...before, name.offer.value]))) names.push(name);
    }
  }
  return names;
}

async function listedNames(inquiry: Inquiry, scan: Scan): Promise<Name[]> {
  const { run } = inquiry;
  const listed = isRootCommand(run.grammar, scan) ? await fromPlugins(inquiry, () => run.listCommands(), []) : [];
  return listed.map(({ name, title = "Commands", description }) => ({
    offer: offerOf(name, title, description),
    isAlias: false,
  }));
}

async function plainWord(inquiry: Inquiry, line: Line): Promise<Offer[]> {
  const { scan, word } = line;
  const { names, slots } = await nextCommands(inquiry.run.grammar, scan, word);
  // An option that would take one more word gives way only to the name of a command, as the scanner knows them.
  const more = [
    ...(await siblingNames(inquiry, line)),
    ...(scan.acceptingValue ? [] : await listedNames(inquiry, scan)),
  ];
  const offers = chooseNames([...names, ...more], (value) => inquiry.matches(value, word));
  if (scan.acceptingValue) return offers.concat(await optionValues(inquiry, scan, scan.acceptingValue, "", word));
  return slots ? offers.concat(await orNothing(inquiry, slotOffers(inquiry, slots, word))) : offers;
}

/** The offers for `word`, which follows `before`. */
export async function nextWords(inquiry: Inquiry, before: readonly string[], word: string): Promise<Offer[]> {
  const { grammar } = inquiry.run;
  const { settings } = grammar;
  const scan = await scanArguments(grammar, before);
  // These words are for another program.
  if (lastCommand(scan).node.raw || (scan.unknownCommandIndex !== undefined && pluginsWith(grammar, "fallback").length))
    return [];
  const detached = (offers: Offer[]): Offer[] => offers.filter((offer) => fitsDetached(grammar, scan, offer));
  if (scan.awaitingValue) {
    // In the Windows style, `/name:` may be the next option and no value at all.
    const isOption = /^\/.*[:=]/.test(word) && readOptions(word, scan.scope, settings).kind === "known";
    if (isOption && settings.optionStyle === "windows") return [];
    return detached(await optionValues(inquiry, scan, scan.awaitingValue, "", word));
  }
  const line = { before, word, scan };
  const isPrefix = word === "-" || (word === "/" && settings.optionStyle === "windows");
  if (scan.optionsEndedBy || !(isPrefix || word[0] === "-" || looksLikeOption(word, scan.scope, settings)))
    return detached(await plainWord(inquiry, line));
  const options = await optionWord(inquiry, line);
  // Until it looks like an option, a dashed word may also become a value such as -5.
  const mayBeText = !isPrefix && !looksLikeOption(word, scan.scope, settings);
  return mayBeText ? options.concat(detached(await plainWord(inquiry, line))) : options;
}

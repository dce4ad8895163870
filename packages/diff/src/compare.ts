// Finds what changed between two manifests. Where a line could break, it errs on the side of saying so.
import { quote } from "@tagline/core";
import type { Manifest, ManifestCommand, ManifestOption } from "@tagline/manifest";
import { below, commandNames, defaultOf, type Meaning, type Names, namesOf, optionNames, type Place } from "./names.js";
import { compareRules, labelOf } from "./rules.js";
import { compareSlots } from "./slots.js";
import { compareOption, type Note, noteChange, noteItems } from "./values.js";

export interface Change {
  /** A command's path, and one of its fields if the change is to that. */
  readonly subject: string;
  readonly text: string;
  /** Whether a line that worked could now fail or mean something else. */
  readonly isBreaking: boolean;
}

/** One command in both versions. */
interface Pair {
  readonly before: Place;
  readonly after: Place;
}

interface Comparison {
  /** Every command that both versions have, parents first. */
  readonly pairs: Pair[];
  /** What each old command and option has become. */
  readonly commands: Map<ManifestCommand, ManifestCommand>;
  readonly options: Map<ManifestOption, ManifestOption>;
  /** How changes name each option. */
  readonly subjects: Map<ManifestOption, string>;
  readonly noteOn: (subject: string) => Note;
}

function pathOf({ path }: Place): string {
  return path.map(({ name }) => name).join(" ");
}

/** The new node that has the first of these names that is still a whole name. */
function firstNamed<Node>(names: Names<Node>, wanted: readonly string[]): Node | undefined {
  return wanted.map((name) => names.get(name)).find((meaning) => meaning && !meaning.full && !meaning.negated)?.node;
}

/** Finds what each command and option has become, by the names that lines use. */
function match(comparison: Comparison, { before, after }: Pair): void {
  const { pairs, commands, options, subjects } = comparison;
  pairs.push({ before, after });
  for (const place of [before, after])
    for (const option of place.command.options) subjects.set(option, `${pathOf(place)} ${labelOf(option)}`);

  // An option that has moved up still works, unless it has run into one that was there.
  const taken = new Set(before.path.slice(0, -1).flatMap((above) => above.options.map((each) => options.get(each))));
  const reachable = after.path.flatMap((each) => each.options.filter(({ local }) => !local || each === after.command));
  const named = new Map<string, ManifestOption[]>();
  for (const option of reachable.reverse())
    for (const name of namesOf(option).slice(0, option.longs.length + option.shorts.length))
      named.set(name, [...(named.get(name) ?? []), option]);
  const claims = [
    (old: ManifestOption) => named.get(namesOf(old)[0]!) ?? [],
    (old: ManifestOption) => namesOf(old).flatMap((name) => named.get(name) ?? []),
    (old: ManifestOption) => after.command.options.filter(({ field }) => field === old.field),
  ];
  for (const claim of claims) {
    for (const old of before.command.options.filter((option) => !options.has(option))) {
      const now = claim(old).find((option) => !taken.has(option) && option.builtin === old.builtin);
      if (now && taken.add(now)) options.set(old, now);
    }
  }

  const children = commandNames(after);
  for (const old of before.command.commands) {
    const now = firstNamed(children, [old.name, ...old.aliases]);
    if (!now) continue;
    commands.set(old, now);
    match(comparison, { before: below(before, old), after: below(after, now) });
  }
}

/** What has become of a name, if it no longer means what it did. */
function fateOf<Node>(name: string, was: Meaning<Node>, heir: Node, names: Names<Node>): string | undefined {
  const holds = (now?: Meaning<Node>): boolean => now?.node === heir && Boolean(now.negated) === Boolean(was.negated);
  // The loss of a whole name is told once, not again for each of its abbreviations.
  if (holds(names.get(name)) || (was.full && !holds(names.get(was.full)))) return undefined;
  return `${was.full ? "the abbreviation " : ""}${quote(name)} ${names.has(name) ? "now means something else" : "no longer works"}`;
}

function compareOptionNames(comparison: Comparison, { before, after }: Pair, told: Set<string>): void {
  const { options, subjects } = comparison;
  const scopes = optionNames(after);
  let inner: ManifestCommand | undefined = before.command;
  let ignoresUnknown = before.path.some(({ ignoreUnknown }) => ignoreUnknown);
  for (let heir = inner; (heir = defaultOf(heir)!);) ignoresUnknown ||= heir.ignoreUnknown || heir.raw;
  for (const [depth, old] of optionNames(before).entries()) {
    const now = scopes[depth];
    if (!now || !inner || (depth && !comparison.commands.has(inner))) break;
    inner = defaultOf(inner);
    /** A name that is lost at a command is lost below it too. */
    const tell = (option: ManifestOption, text: string): void => {
      const subject = subjects.get(option)!;
      if (told.has(subject + text) || !told.add(subject + text)) return;
      const isOwn = subject === `${pathOf(before)} ${labelOf(option)}`;
      comparison.noteOn(subject)(isOwn ? text : `${text} after ${quote(pathOf(before))}`, true);
    };
    for (const [name, was] of old) {
      const fate = options.has(was.node) && fateOf(name, was, options.get(was.node)!, now);
      if (fate) tell(was.node, fate);
    }
    const hadDigit = [...old.keys()].some((name) => /^-\d$/.test(name));
    for (const [name, { node, full }] of now) {
      if (old.has(name) || (full && !old.has(full))) continue;
      if (ignoresUnknown) tell(node, `${quote(name)} is no longer passed on to the command`);
      else if (!hadDigit && /^-\d$/.test(name)) tell(node, `${quote(name)} makes a negative number read as options`);
    }
  }
}

/** Whether a word that stands where a subcommand's name could was anything but an error. */
function takesOtherWords({ path, command }: Place): boolean {
  const wantsWords = (node: ManifestCommand | undefined): boolean =>
    Boolean(node && (node.extraArgs || node.slots.length || node.commands.length));
  const isOpen = ({ takes }: ManifestOption): boolean => takes.most !== takes.least;
  const heir = defaultOf(command);
  return (
    command.extraArgs ||
    command.slots.some(({ least, most, afterDashes }) => least !== most && !afterDashes) ||
    wantsWords(heir) ||
    [...path, ...(heir ? [heir] : [])].some(({ options }) => options.some(isOpen))
  );
}

function compareChildren({ commands, noteOn }: Comparison, { before, after }: Pair): void {
  const [old, now] = [commandNames(before), commandNames(after)];
  const noteOf = ({ name }: ManifestCommand): Note => noteOn(`${pathOf(before)} ${name}`);
  for (const child of before.command.commands) if (!commands.has(child)) noteOf(child)("was removed", true);
  for (const [name, was] of old) {
    const fate = commands.has(was.node) && fateOf(name, was, commands.get(was.node)!, now);
    if (fate) noteOf(was.node)(fate, true);
  }
  const isOpen = takesOtherWords(before);
  const kept = new Set(before.command.commands.map((child) => commands.get(child)));
  for (const [name, { node, full }] of now) {
    const wasWhole = old.has(name) && !old.get(name)!.full;
    if (wasWhole || (full && (old.has(name) || !old.has(full)))) continue;
    // A built-in command, or a plugin's, is chosen even where the root's required words would stand.
    const steals = isOpen || (Boolean(node.builtin || node.plugin) && before.command.slots.length > 0);
    const what = !kept.has(node) && name === node.name ? "is new" : `gained the name ${quote(name)}`;
    if (steals) noteOf(node)(`${what}, and ${quote(name)} was a value there`, true);
    else if (!full) noteOf(node)(what);
  }
  if (after.manifest.topicSeparator !== before.manifest.topicSeparator && isOpen && now.size)
    noteOn(pathOf(before))("a value that holds the topic separator may now name a command", true);
}

function runs(command: ManifestCommand): boolean {
  return command.runnable || !command.commands.length;
}

function hasWordsOrMaps({ slots, options, commands }: ManifestCommand): boolean {
  return (
    slots.length > 0 ||
    options.some(({ shape }) => shape === "map") ||
    commands.some((child) => !child.builtin && hasWordsOrMaps(child))
  );
}

function compareCommand(comparison: Comparison, pair: Pair): void {
  const { commands, noteOn } = comparison;
  const [old, now] = [pair.before.command, pair.after.command];
  const note = noteOn(pathOf(pair.before));
  const [was, is] = [defaultOf(old), defaultOf(now)];
  if (was ? commands.get(was) !== is || !is : is)
    note(
      `the default command changed from ${was ? quote(was.name) : "none"} to ${is ? quote(is.name) : "none"}`,
      Boolean(was) || runs(old),
    );
  else if ((runs(old) && !runs(now)) || (old.runnable && !now.runnable)) note("no longer runs by itself", true);
  else if (!old.runnable && now.runnable)
    note("now runs by itself", old.commands.length > 0 && old.slots.some(({ most }) => most === null));
  noteChange(note, "raw", old.raw, now.raw);
  noteChange(note, "taking extra words", old.extraArgs, now.extraArgs, old.extraArgs);
  // `ignoreUnknown` also claims `--env.KEY`, and text such as `- fixed`.
  const claims =
    hasWordsOrMaps(old) || pair.before.path.some(({ options }) => options.some(({ shape }) => shape === "map"));
  noteChange(note, "passing on unknown options", old.ignoreUnknown, now.ignoreUnknown, old.ignoreUnknown || claims);
  noteChange(
    note,
    "ending options at its first word",
    old.stopAtPositional,
    now.stopAtPositional,
    old.slots.length > 0 || old.extraArgs,
  );
  noteChange(note, "effect", old.effect, now.effect, false);
  noteChange(note, "hidden", old.hidden, now.hidden, false);
  noteChange(note, "deprecated", Boolean(old.deprecated), Boolean(now.deprecated), false);
  compareSlots((label) => noteOn(`${pathOf(pair.before)} ${label}`), old, now);
}

function compareOptions(
  { options, subjects, noteOn }: Comparison,
  { before, after }: Pair,
  heirs: Set<ManifestOption>,
): void {
  const noteOf = (option: ManifestOption): Note => noteOn(subjects.get(option)!);
  for (const old of before.command.options) {
    const now = options.get(old);
    if (!now) {
      noteOf(old)("was removed", true);
      continue;
    }
    for (const name of namesOf(now)) if (!namesOf(old).includes(name)) noteOf(old)(`gained the name ${quote(name)}`);
    // An option of a default command also chose that command, and so decided whose the next word was.
    const chose = before.command.default && before.path.slice(0, -1).some(({ slots }) => slots.length > 0);
    if (!after.command.options.includes(now)) noteOf(old)(`is now ${subjects.get(now)}`, chose);
    compareOption(noteOf(old), old, now);
  }
  compareRules(noteOf, before, after, options);
  for (const now of after.command.options) if (!heirs.has(now)) noteOf(now)("is new");
}

export function compareManifests(old: Manifest, now: Manifest): Change[] {
  const changes = new Map<string, Change>();
  const comparison: Comparison = {
    pairs: [],
    commands: new Map(),
    options: new Map(),
    subjects: new Map(),
    noteOn:
      (subject) =>
      (text, isBreaking = false) => {
        // "is new, and required" says all that "is new" would.
        const key = `${subject}\n${text.replace(/^is new, .*/, "is new")}`;
        if (!changes.get(key)?.isBreaking) changes.set(key, { subject, text, isBreaking });
      },
  };
  const note = comparison.noteOn(old.name);
  noteChange(note, "name", old.name, now.name);
  noteChange(note, "optionStyle", old.optionStyle, now.optionStyle);
  noteChange(note, "taking abbreviations", old.abbreviations, now.abbreviations, old.abbreviations);
  noteChange(note, "topicSeparator", old.topicSeparator, now.topicSeparator, old.topicSeparator !== undefined);
  const topicsOf = ({ topics }: Manifest): string[] => topics.map(({ name }) => name);
  noteItems(note, "help topic", topicsOf(old), topicsOf(now));

  // Once abbreviations are gone, each of them need not be told.
  const abbreviations = old.abbreviations && now.abbreviations;
  const rootOf = (manifest: Manifest): Place => ({ manifest, path: [manifest.command], command: manifest.command });
  match(comparison, { before: rootOf({ ...old, abbreviations }), after: rootOf(now) });
  const heirs = new Set(comparison.options.values());
  const told = new Set<string>();
  for (const pair of comparison.pairs) {
    compareCommand(comparison, pair);
    compareOptionNames(comparison, pair, told);
    compareOptions(comparison, pair, heirs);
    compareChildren(comparison, pair);
  }
  return [...changes.values()];
}

// Finds the names of options and commands that no longer mean what they did, and new names that take an argument away.
import { defaultChain, defaultChild, quote } from "@tagline/core";
import type { ManifestCommand, ManifestOption } from "@tagline/manifest";
import type { Note } from "./changes.js";
import { type Comparison, type Pair, pathText } from "./matching.js";
import { commandNames, type Meaning, type Names, optionLabel, optionScopes, type Place } from "./names.js";

/** Returns a sentence if a name no longer means `successor`, which is what its old meaning has become. */
function describeLoss<Node>(name: string, old: Meaning<Node>, successor: Node, names: Names<Node>): string | undefined {
  const stillWorks = (each: string): boolean => {
    const meaning = names.get(each);
    return meaning?.node === successor && Boolean(meaning.negated) === Boolean(old.negated);
  };
  if (stillWorks(name)) return undefined;
  // The loss of a whole name is reported once, not again for each of its abbreviations.
  if (old.abbreviates && !stillWorks(old.abbreviates)) return undefined;
  const subject = old.abbreviates ? `the abbreviation ${quote(name)}` : quote(name);
  return `${subject} ${names.has(name) ? "now means something else" : "no longer works"}`;
}

function passesUnknownOptionsOn({ path, command }: Place): boolean {
  if (path.some(({ ignoreUnknown }) => ignoreUnknown)) return true;
  return defaultChain(command).some(({ ignoreUnknown, raw }) => ignoreUnknown || raw);
}

function isDigitOption(name: string): boolean {
  return /^-\d$/.test(name);
}

/** `reported` holds what was reported at the commands above, since a name that is lost there is lost here too. */
export function compareOptionNames(comparison: Comparison, { before, after }: Pair, reported: Set<string>): void {
  const path = pathText(before);
  const report = (option: ManifestOption, text: string): void => {
    const subject = comparison.subjects.get(option)!;
    if (reported.has(subject + text)) return;
    reported.add(subject + text);
    const isOwn = subject === `${path} ${optionLabel(option)}`;
    comparison.noteOn(subject)(isOwn ? text : `${text} after ${quote(path)}`, true);
  };
  const passedOn = passesUnknownOptionsOn(before);
  const entered = [before.command, ...defaultChain(before.command)];
  const newScopes = optionScopes(after);
  for (const [depth, oldNames] of optionScopes(before).entries()) {
    const newNames = newScopes[depth];
    if (!newNames || (depth > 0 && !comparison.commands.has(entered[depth]!))) break;
    for (const [name, meaning] of oldNames) {
      const successor = comparison.options.get(meaning.node);
      const loss = successor && describeLoss(name, meaning, successor, newNames);
      if (loss) report(meaning.node, loss);
    }
    const hadDigitOption = [...oldNames.keys()].some(isDigitOption);
    for (const [name, { node, abbreviates }] of newNames) {
      if (oldNames.has(name) || (abbreviates && !oldNames.has(abbreviates))) continue;
      if (passedOn) {
        report(node, `${quote(name)} is no longer passed on to the command`);
      } else if (!hadDigitOption && isDigitOption(name)) {
        report(node, `${quote(name)} makes a negative number read as options`);
      }
    }
  }
}

function hasOptionWithVariableCount({ options }: ManifestCommand): boolean {
  return options.some(({ takes }) => takes.most !== takes.least);
}

/** Whether an argument that stands where a subcommand's name could was anything but an error. */
function takesOtherArguments({ path, command }: Place): boolean {
  if (command.extraArgs || path.some(hasOptionWithVariableCount)) return true;
  if (command.slots.some(({ least, most, afterDashes }) => least !== most && !afterDashes)) return true;
  const child = defaultChild(command);
  if (!child) return false;
  return child.extraArgs || child.slots.length > 0 || child.commands.length > 0 || hasOptionWithVariableCount(child);
}

export function compareChildNames({ commands, noteOn }: Comparison, { before, after }: Pair): void {
  const oldNames = commandNames(before);
  const newNames = commandNames(after);
  const noteOnChild = ({ name }: ManifestCommand): Note => noteOn(`${pathText(before)} ${name}`);
  for (const child of before.command.commands) {
    if (!commands.has(child)) noteOnChild(child)("was removed", true);
  }
  for (const [name, meaning] of oldNames) {
    const successor = commands.get(meaning.node);
    const loss = successor && describeLoss(name, meaning, successor, newNames);
    if (loss) noteOnChild(meaning.node)(loss, true);
  }

  const tookValues = takesOtherArguments(before);
  const successors = new Set(before.command.commands.map((child) => commands.get(child)));
  for (const [name, { node, abbreviates }] of newNames) {
    const oldMeaning = oldNames.get(name);
    if (oldMeaning && !oldMeaning.abbreviates) continue;
    if (abbreviates && (oldMeaning || !oldNames.has(abbreviates))) continue;
    // A built-in command, or a plugin's, is chosen even where the root's required arguments would stand.
    const outranksSlots = Boolean(node.builtin || node.plugin) && before.command.slots.length > 0;
    const isNew = !successors.has(node) && name === node.name;
    const text = isNew ? "is new" : `gained the name ${quote(name)}`;
    if (tookValues || outranksSlots) noteOnChild(node)(`${text}, and ${quote(name)} was a value there`, true);
    else if (!abbreviates) noteOnChild(node)(text);
  }
  if (after.manifest.topicSeparator !== before.manifest.topicSeparator && tookValues && newNames.size) {
    noteOn(pathText(before))("a value that holds the topic separator may now name a command", true);
  }
}

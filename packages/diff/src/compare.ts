// Finds what changed between two manifests. Where a command line could break, it errs on the side of saying so.
import { dashedNames, quote } from "@tagline/core";
import type { Manifest, ManifestOption } from "@tagline/manifest";
import { type Change, createChangeList, type Note, noteChange, noteItems } from "./changes.js";
import { compareCommand } from "./commands.js";
import { type Comparison, matchVersions, type Pair } from "./matching.js";
import { compareChildNames, compareOptionNames } from "./name-changes.js";
import type { Place } from "./names.js";
import { compareOption } from "./options.js";
import { compareRules } from "./rules.js";

function compareSettings(note: Note, old: Manifest, now: Manifest): void {
  noteChange(note, "name", old.name, now.name);
  noteChange(note, "optionStyle", old.optionStyle, now.optionStyle);
  noteChange(note, "taking abbreviations", old.abbreviations, now.abbreviations, old.abbreviations);
  noteChange(note, "topicSeparator", old.topicSeparator, now.topicSeparator, old.topicSeparator !== undefined);
  const topicNames = ({ topics }: Manifest): string[] => topics.map(({ name }) => name);
  noteItems(note, "help topic", topicNames(old), topicNames(now));
}

/** `successors` holds every new option that an old one has become. */
function compareOptions(comparison: Comparison, { before, after }: Pair, successors: Set<ManifestOption>): void {
  const { options, subjects } = comparison;
  const noteOn = (option: ManifestOption): Note => comparison.noteOn(subjects.get(option)!);
  // An option of a default command also chose that command, and so decided whose the next argument was.
  const choseCommand = before.command.default && before.path.slice(0, -1).some(({ slots }) => slots.length > 0);
  for (const old of before.command.options) {
    const note = noteOn(old);
    const now = options.get(old);
    if (!now) {
      note("was removed", true);
      continue;
    }
    const oldNames = dashedNames(old);
    for (const name of dashedNames(now)) if (!oldNames.includes(name)) note(`gained the name ${quote(name)}`);
    if (!after.command.options.includes(now)) note(`is now ${subjects.get(now)}`, choseCommand);
    compareOption(note, old, now);
  }
  compareRules(noteOn, before, after, options);
  for (const now of after.command.options) {
    if (!successors.has(now)) noteOn(now)("is new");
  }
}

function rootPlace(manifest: Manifest): Place {
  return { manifest, path: [manifest.command], command: manifest.command };
}

export function compareManifests(old: Manifest, now: Manifest): Change[] {
  const { noteOn, list } = createChangeList();
  compareSettings(noteOn(old.name), old, now);

  // Once abbreviations are gone, each of them need not be reported.
  const abbreviations = old.abbreviations && now.abbreviations;
  const matches = matchVersions({ before: rootPlace({ ...old, abbreviations }), after: rootPlace(now) });
  const comparison = { ...matches, noteOn };
  const successors = new Set(matches.options.values());
  const reported = new Set<string>();
  for (const pair of matches.pairs) {
    compareCommand(comparison, pair);
    compareOptionNames(comparison, pair, reported);
    compareOptions(comparison, pair, successors);
    compareChildNames(comparison, pair);
  }
  return list();
}

// Compares two versions of a command, except for its names, options and children.
import { defaultChild, quote } from "@tagline/core";
import { COMMAND_ROWS, type ManifestCommand } from "@tagline/manifest";
import { type Note, noteChange } from "./changes.js";
import { type Comparison, type Pair, pathText } from "./matching.js";
import type { Place } from "./names.js";
import { compareOutput } from "./output.js";
import { compareSlots } from "./slots.js";
import { compareByTable, compareDeprecation } from "./tags.js";

/** Whether a command line may end at this command. */
function canRun(command: ManifestCommand): boolean {
  return command.runnable || !command.commands.length;
}

function hasMaps({ options }: ManifestCommand): boolean {
  return options.some(({ shape }) => shape === "map");
}

function hasSlotsOrMapsWithin(command: ManifestCommand): boolean {
  if (command.slots.length || hasMaps(command)) return true;
  return command.commands.some((child) => !child.builtin && hasSlotsOrMapsWithin(child));
}

function compareIgnoreUnknown(note: Note, old: ManifestCommand, now: ManifestCommand, before: Place): void {
  // The tag also claims `--env.KEY` from a map, and text such as `- fixed` from a slot.
  const claimsValues = hasSlotsOrMapsWithin(old) || before.path.some(hasMaps);
  const isBreaking = old.ignoreUnknown || claimsValues;
  noteChange(note, "passing on unknown options", old.ignoreUnknown, now.ignoreUnknown, isBreaking);
}

function compareStopAtPositional(note: Note, old: ManifestCommand, now: ManifestCommand): void {
  const tookArguments = old.slots.length > 0 || old.extraArgs;
  noteChange(note, "ending options at its first word", old.stopAtPositional, now.stopAtPositional, tookArguments);
}

function compareHelpIfEmpty(note: Note, old: ManifestCommand, now: ManifestCommand): void {
  const neededArguments = old.slots.some(({ least, variables, prompt, conditional }) => {
    return least > 0 && !variables.length && !prompt && !conditional;
  });
  const neededChild = !canRun(old) && !defaultChild(old);
  const workedAlone = old.helpIfEmpty || !(neededArguments || neededChild);
  noteChange(note, "showing help when nothing follows it", old.helpIfEmpty, now.helpIfEmpty, workedAlone);
}

function compareConfirm(note: Note, old: ManifestCommand, now: ManifestCommand): void {
  const mayNeedYes = now.confirm === true && now.effect === "destroy";
  noteChange(note, "confirmed by safeguards", old.confirm, now.confirm, mayNeedYes);
}

const compareCommandTags = compareByTable<typeof COMMAND_ROWS, ManifestCommand, Place>(COMMAND_ROWS, {
  ignoreUnknown: compareIgnoreUnknown,
  stopAtPositional: compareStopAtPositional,
  deprecated: compareDeprecation,
  helpIfEmpty: compareHelpIfEmpty,
  confirm: compareConfirm,
  output: compareOutput,
});

/** Compares what runs when a command line ends at the command. */
function compareWhatRuns(note: Note, { commands }: Comparison, old: ManifestCommand, now: ManifestCommand): void {
  const oldDefault = defaultChild(old);
  const newDefault = defaultChild(now);
  const isSameDefault = oldDefault && newDefault ? commands.get(oldDefault) === newDefault : oldDefault === newDefault;
  if (!isSameDefault) {
    const [before, after] = [oldDefault, newDefault].map((child) => (child ? quote(child.name) : "none"));
    note(`the default command changed from ${before} to ${after}`, oldDefault !== undefined || canRun(old));
  } else if ((canRun(old) && !canRun(now)) || (old.runnable && !now.runnable)) {
    note("no longer runs by itself", true);
  } else if (!old.runnable && now.runnable) {
    // An unlimited list of a command that runs takes its children's names as values.
    note("now runs by itself", old.commands.length > 0 && old.slots.some(({ most }) => most === null));
  }
}

export function compareCommand(comparison: Comparison, { before, after }: Pair): void {
  const path = pathText(before);
  const note = comparison.noteOn(path);
  compareWhatRuns(note, comparison, before.command, after.command);
  compareCommandTags(note, before.command, after.command, before);
  compareSlots((label) => comparison.noteOn(`${path} ${label}`), before.command, after.command);
}

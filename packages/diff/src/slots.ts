// Compares two versions of a command's slots. A slot is known by its place, since that is all that a user types.
import { defaultChild } from "@tagline/core";
import { type ManifestCommand, type ManifestField, type ManifestSlot, SLOT_ROWS } from "@tagline/manifest";
import { type Note, noteChange } from "./changes.js";
import { FIELD_COMPARERS } from "./fields.js";
import { compareByTable, type Comparer } from "./tags.js";

/** Where a slot stood in the old version. */
interface SlotPlace {
  readonly command: ManifestCommand;
  readonly index: number;
}

/** Whether the number of arguments that a slot takes can vary. */
function isVariable({ least, most, variables, conditional, csv }: ManifestSlot): boolean {
  return least !== most || variables.length > 0 || conditional || csv;
}

/** Whether arguments that no slot takes go on to `execute` or to a default command. */
function passesArgumentsOn(command: ManifestCommand): boolean {
  return command.extraArgs || defaultChild(command) !== undefined;
}

/** Whether something after the slot takes the arguments that it leaves. */
function isFollowed({ command, index }: SlotPlace): boolean {
  return passesArgumentsOn(command) || command.slots.slice(index + 1).some((slot) => !slot.afterDashes);
}

/** With `skipInvalid`, even a wider check is breaking: the slot now keeps arguments that it passed on. */
function asCheck(compare: Comparer<ManifestField>): Comparer<ManifestSlot, SlotPlace> {
  return (note, old, now, place) => {
    const mayKeepMore = old.skipInvalid && isFollowed(place);
    compare((text, isBreaking) => note(text, isBreaking || mayKeepMore), old, now, place);
  };
}

function compareCount(note: Note, old: ManifestSlot, now: ManifestSlot, place: SlotPlace): void {
  const { command, index } = place;
  const hasChildren = command.commands.length > 0;
  // A minimum holds arguments back from earlier slots, and says where a subcommand's name may stand.
  const holdsBack = hasChildren || (!old.afterDashes && command.slots.slice(0, index).some(isVariable));
  if (!old.least && now.least) note("is now required", true);
  else noteChange(note, "the fewest words", old.least, now.least, now.least > old.least || holdsBack);
  const takesFewer = (now.most ?? Infinity) < (old.most ?? Infinity);
  const isBreaking = takesFewer || isFollowed(place) || hasChildren;
  noteChange(note, "the most words", old.most ?? undefined, now.most ?? undefined, isBreaking);
}

const compareSlot = compareByTable<typeof SLOT_ROWS, ManifestSlot, SlotPlace>(SLOT_ROWS, {
  ...FIELD_COMPARERS,
  type: asCheck(FIELD_COMPARERS.type),
  base: asCheck(FIELD_COMPARERS.base),
  choices: asCheck(FIELD_COMPARERS.choices),
  min: asCheck(FIELD_COMPARERS.min),
  max: asCheck(FIELD_COMPARERS.max),
  pattern: asCheck(FIELD_COMPARERS.pattern),
  required: compareCount,
  when: (note, old, now) => noteChange(note, "conditional", old.conditional, now.conditional),
});

function noteNewSlot(note: Note, before: ManifestCommand, slot: ManifestSlot): void {
  const hadSlots = before.slots.length > 0;
  const takesChildNames = slot.most === null && hadSlots && before.commands.length > 0;
  if (slot.least) {
    note("is new, and required", true);
  } else if (passesArgumentsOn(before) || takesChildNames || (slot.afterDashes && hadSlots)) {
    note("is new, and takes words that went elsewhere", true);
  } else {
    note("is new");
  }
}

export function compareSlots(noteOn: (label: string) => Note, before: ManifestCommand, after: ManifestCommand): void {
  const existedBefore = (slot: ManifestSlot): boolean => before.slots.some(({ field }) => field === slot.field);
  for (const [index, old] of before.slots.entries()) {
    const note = noteOn(`<${old.valueName}>`);
    const now = after.slots[index];
    const newIndex = after.slots.findIndex(({ field }) => field === old.field);
    if (newIndex >= 0 && newIndex !== index) note(`moved from place ${index + 1} to ${newIndex + 1}`, true);
    else if (!now || (newIndex < 0 && existedBefore(now))) note("was removed", true);
    else compareSlot(note, old, now, { command: before, index });
  }
  for (const now of after.slots.slice(before.slots.length)) {
    if (!existedBefore(now)) noteNewSlot(noteOn(`<${now.valueName}>`), before, now);
  }
}

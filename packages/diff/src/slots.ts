// Compares two versions of a command's slots. A slot is known by its place, since that is all that a line says.
import type { ManifestCommand, ManifestSlot } from "@tagline/manifest";
import { defaultOf } from "./names.js";
import { compareChecks, compareFields, type Note, noteChange } from "./values.js";

/** Whether the number of words that a slot takes can vary. */
function isElastic({ least, most, variables, conditional, csv }: ManifestSlot): boolean {
  return least !== most || variables.length > 0 || conditional || csv;
}

export function compareSlots(noteOn: (label: string) => Note, before: ManifestCommand, after: ManifestCommand): void {
  // Words that the slots pass up go on to `execute`, or to a default command.
  const passesOn = before.extraArgs || defaultOf(before) !== undefined;
  for (const [index, old] of before.slots.entries()) {
    const note = noteOn(`<${old.valueName}>`);
    const now = after.slots[index];
    const place = after.slots.findIndex(({ field }) => field === old.field);
    if (place >= 0 && place !== index) note(`moved from place ${index + 1} to ${place + 1}`, true);
    else if (!now || (place < 0 && before.slots.some(({ field }) => field === now.field))) note("was removed", true);
    else {
      const isFollowed = passesOn || before.slots.slice(index + 1).some((slot) => !slot.afterDashes);
      // A slot that lets more words in takes them from whatever followed it.
      const mayKeepMore = old.skipInvalid && isFollowed;
      compareChecks((text, isBreaking) => note(text, isBreaking || mayKeepMore), old, now);
      compareFields(note, old, now);
      noteChange(note, "name", old.valueName, now.valueName, false);
      noteChange(note, "passing on a word that does not fit", old.skipInvalid, now.skipInvalid, old.skipInvalid);
      noteChange(note, "conditional", old.conditional, now.conditional);
      noteChange(note, "for the words after --", old.afterDashes, now.afterDashes);

      // A minimum holds words back from earlier slots, and says where a subcommand's name may stand.
      const holdsBack =
        before.commands.length > 0 || (!old.afterDashes && before.slots.slice(0, index).some(isElastic));
      if (!old.least && now.least) note("is now required", true);
      else noteChange(note, "the fewest words", old.least, now.least, now.least > old.least || holdsBack);
      const isFewer = (now.most ?? Infinity) < (old.most ?? Infinity);
      noteChange(
        note,
        "the most words",
        old.most ?? undefined,
        now.most ?? undefined,
        isFewer || isFollowed || before.commands.length > 0,
      );
    }
  }
  for (const [index, now] of after.slots.entries()) {
    if (index < before.slots.length || before.slots.some(({ field }) => field === now.field)) continue;
    const note = noteOn(`<${now.valueName}>`);
    const isEndless = now.most === null && before.slots.length > 0 && before.commands.length > 0;
    if (now.least) note("is new, and required", true);
    else if (passesOn || isEndless || (now.afterDashes && before.slots.length))
      note("is new, and takes words that went elsewhere", true);
    else note("is new");
  }
}

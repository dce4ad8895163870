import type { PositionalTags } from "../declare/tags.js";
import type { SlotNode } from "../tree.js";
import { checkSlot } from "./field-checks.js";
import { deriveField, type Site } from "./field.js";
import { copyTags, SLOT_DEFAULTS } from "./tag-copying.js";
import { checkTags, refuse } from "./tag-rules.js";
import { SLOT_TAGS } from "./tag-table.js";

/** Collects a positional. `required` is its command's tag of that name. */
export function collectSlot(site: Site, written: unknown, required: boolean): SlotNode {
  const { where } = site;
  const tags = checkTags<PositionalTags>(where, written, SLOT_TAGS);
  if (site.nesting.keys.length) refuse(where, "a group cannot hold a slot; move it to the command or to a base class");
  const field = deriveField(site, { ...tags, required: tags.required ?? required });
  const slot: SlotNode = Object.assign(field, SLOT_DEFAULTS);
  copyTags(slot, tags, SLOT_DEFAULTS);
  checkSlot(where, tags, slot);
  return slot;
}

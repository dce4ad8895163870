import type { SlotNode } from "../tree.js";
import { collectField, type Site } from "./field.js";
import { checkTags, refuse, SLOT_TAGS } from "./tag-rules.js";

/** Collects a slot. `required` is its command's tag of that name. */
export function collectSlot(site: Site, written: unknown, required: boolean): SlotNode {
  const { where } = site;
  const tags = checkTags(where, written, SLOT_TAGS);
  if (site.nesting.keys.length) refuse(where, "a group cannot hold a slot; move it to the command or to a base class");
  const field = collectField(site, { ...tags, required: tags.required ?? required });
  if (field.shape === "counter") refuse(where, `a slot cannot be a counter; use "integer"`);
  if (tags.envSeparator && !tags.env) refuse(where, `"envSeparator" needs a variable; add "env"`);
  if (tags.skipInvalid && field.least === field.most) {
    refuse(where, `"skipInvalid" needs a slot that can take fewer words; add required: false, or remove the tag`);
  }
  return { ...field, skipInvalid: tags.skipInvalid ?? false, afterDashes: tags.afterDashes ?? false, when: tags.when };
}

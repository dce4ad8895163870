import { edit } from "./commands/edit.js";
import { get } from "./commands/get.js";
import { list } from "./commands/list.js";
import { path } from "./commands/path.js";
import { set, unset } from "./commands/set.js";
import { withUsageErrors } from "./run-config.js";
import { writeValue } from "./save.js";

export { completeKey, completeValue } from "./commands/complete.js";

/** The work of `writeConfig` and of each config command. */
export const actions = {
  write: withUsageErrors(writeValue),
  get: withUsageErrors(get),
  set: withUsageErrors(set),
  unset: withUsageErrors(unset),
  list: withUsageErrors(list),
  edit: withUsageErrors(edit),
  path: withUsageErrors(path),
};

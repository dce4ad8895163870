// Every sentence that tagline shows to a program's user. Each key is public, so a key is never renamed or removed.
import { CONFIG } from "./config.js";
import { FILES } from "./files.js";
import { HELP } from "./help.js";
import { OUTPUT } from "./output.js";
import { PLUGINS } from "./plugins.js";
import { PROMPTS } from "./prompts.js";
import { USAGE } from "./usage.js";
import { VALUES } from "./values.js";

/** Every message by its key: a text, or a function that makes a whole sentence of its parts. */
export type Catalogue = typeof USAGE &
  typeof VALUES &
  typeof HELP &
  typeof FILES &
  typeof CONFIG &
  typeof PROMPTS &
  typeof OUTPUT &
  typeof PLUGINS;

export const ENGLISH: Catalogue = {
  ...USAGE,
  ...VALUES,
  ...HELP,
  ...FILES,
  ...CONFIG,
  ...PROMPTS,
  ...OUTPUT,
  ...PLUGINS,
};

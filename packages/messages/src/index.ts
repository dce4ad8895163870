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

// With no prototype, V8 keeps the catalogue as a hash table, and does not work out a new layout for each of its keys.
const empty = Object.create(null) as object;

export const ENGLISH = Object.assign(empty, USAGE, VALUES, HELP, FILES, CONFIG, PROMPTS, OUTPUT, PLUGINS) as Catalogue;

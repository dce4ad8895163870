import type { Messages } from "tagline";
import { config } from "./messages/config.js";
import { files } from "./messages/files.js";
import { help } from "./messages/help.js";
import { prompts } from "./messages/prompts.js";
import { usage } from "./messages/usage.js";

/** With `Required`, the compiler names any key that is missing. */
export const german: Required<Messages> = { ...help, ...usage, ...prompts, ...files, ...config };

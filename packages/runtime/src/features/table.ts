import { completion } from "./completion.js";
import { config } from "./config.js";
import type { Feature } from "./feature.js";
import { help } from "./help.js";

/** In order of precedence: `--help` wins over whatever else is on the line. */
export const FEATURES: readonly Feature[] = [help, completion, config];

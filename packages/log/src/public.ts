// The `tagline/log` import. Every name here is a promise to users.
export { LogOptions } from "./log-options.js";
export type { LogLevels } from "./levels.js";
export type { Logger } from "@logtape/logtape";

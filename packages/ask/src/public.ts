// The `tagline/ask` import. Every name here is a promise to users.
export { ask } from "./ask.js";
export { confirm } from "./confirm.js";
export { safeguards } from "./safeguards.js";
export type { AskChoice, AskOptions } from "./ask-options.js";

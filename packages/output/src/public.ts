// The `tagline/output` import. Every name here is a promise to users.
export { formats } from "./plugin.js";
export { progress, type Progress, type ProgressOptions } from "./progress.js";
export { show, type ShowOptions } from "./show.js";

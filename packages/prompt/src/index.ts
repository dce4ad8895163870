export { createInterview, type Interview } from "./interview.js";
export { leaveRawMode, suspend } from "./raw-mode.js";

export { createInterview, type Interview } from "./interview.js";
export type { Choice, FullQuestion } from "./question.js";
export { leaveRawMode, suspend } from "./raw-mode.js";
export { sizedView } from "./sized-view.js";

export { coreScript, makeCodeCache, saveCodeCache } from "./build/code-cache.js";
export { describeProgram } from "./inspect-child.js";
export { main } from "./main.js";

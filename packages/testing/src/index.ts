export * from "./check.js";
export * from "./examples.js";
export * from "./invoke.js";
export * from "./whole.js";

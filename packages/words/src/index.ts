export * from "./plain-words.js";
export * from "./quote.js";
export * from "./split.js";

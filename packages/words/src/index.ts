export * from "./quote.js";
export * from "./split.js";

export * from "./split.js";

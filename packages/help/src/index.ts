export * from "./blocks.js";
export * from "./help-command.js";
export { defaultText } from "./notes.js";
export * from "./page.js";
export * from "./render.js";
export * from "./report.js";
export * from "./usage.js";
export { splitter } from "./wrap.js";
export { clean, type Paint, unstyled } from "@tagline/terminal";

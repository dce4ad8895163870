// Everything that the other workspaces use.
export { manMark, manPages } from "./man.js";
export { markdown } from "./markdown.js";

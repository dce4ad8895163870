// Everything that the other workspaces use.
export { type Change, compareManifests } from "./compare.js";
export { readManifest } from "./read.js";

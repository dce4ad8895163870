// Everything that the other workspaces use.
export type { Change } from "./changes.js";
export { compareManifests } from "./compare.js";
export { readManifest } from "./read.js";

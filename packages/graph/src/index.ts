// Everything that the build and the `tagline` command use.
export { DIST, findUp, isInside, pathKind, portable, readText, TYPESCRIPT } from "./files.js";
export {
  type Emitted,
  type Graph,
  type GraphOptions,
  type Module,
  reach,
  readGraph,
  type Resolver,
  taglineEntries,
} from "./graph.js";
export { checkGraph, passesOwnDirectory } from "./hazards.js";
export { exportedNames, needsSloppyMode } from "./module-facts.js";
export { findInstalled, isTagline, libraryFolder, type Manifest, readManifest } from "./packages.js";
export { findPeer } from "./peers.js";
export { isImmediate, type Request, UNKNOWN } from "./requests.js";
export { isFunction, isPropertyName, isWithin, lastName, type Node, parent, stringValue, Syntax } from "./syntax.js";

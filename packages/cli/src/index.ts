export { CACHED_BUNDLES, coreScript, makeCodeCache, saveCodeCache } from "./build/code-cache.js";
export { main } from "./main.js";
export { standIn } from "./stand-in.js";

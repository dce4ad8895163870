// The part of the loader that few runs need. A built program holds it as the chunk "late.js". Its executable holds only
// boot.ts, or bun.ts under Bun.
export { saveCodeCaches } from "./cache-writer.js";
export { createContext, type ModuleFacts } from "./context.js";
export { importChunk, nodeBridge, requireChunk } from "./foreign.js";
export { startChild, supportFork } from "./fork.js";
export type { Host, Index, Loader } from "./loader.js";
export { shareTagline } from "./share.js";
export { mapStack } from "./stack.js";

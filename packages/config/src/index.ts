export { printSample } from "./describe/sample.js";
export { schemaOf } from "./describe/schema.js";
export { printConfig } from "./describe/show.js";
export { readSources, type Sources } from "./sources.js";
export type { Pipes } from "./text-file.js";

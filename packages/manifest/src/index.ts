// Everything that the other workspaces use.
export * from "./format.js";
export * from "./manifest.js";
export * from "./to-argv.js";
export * from "./tag-table.js";

// Everything that the other workspaces use.
export { builtinCommand } from "./builtins/builtin.js";
export { PIPES } from "./builtins/config.js";
export { helpCommand } from "./builtins/help.js";
export type { Call, Host } from "./call.js";
export * from "./config-schema.js";
export * from "./generate.js";
export * from "./grammar.js";
export * from "./outcome.js";
export { processContext } from "./process/owner.js";
export { grammarOf } from "./program.js";
export * from "./run.js";
export { type CommandSources, inheritedSources } from "./supplied.js";

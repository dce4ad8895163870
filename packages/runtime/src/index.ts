// Everything that the other workspaces use.
export * from "./call.js";
export * from "./dispatch.js";
export * from "./generate.js";
export * from "./outcome.js";
export * from "./run.js";
export * from "./features/config-public.js";
export * from "./embedded.js";
export * from "./process/owner.js";
export { layersOf, PIPES } from "./features/config.js";
export { builtinCommand } from "./features/feature.js";
export { helpCommand } from "./features/help.js";

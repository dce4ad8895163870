export { configCommands } from "./commands.js";
export { type Dirs, dirs } from "./dirs.js";
export { writeConfig, type WriteConfigOptions } from "./write-config.js";

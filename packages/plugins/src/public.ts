// The `tagline/plugins` import. These plugins use only what any other can: `tagline`, its entries and Node.
export { argFiles } from "./arg-files.js";
export { externalCommands } from "./external-commands.js";
export { packagePlugins } from "./package-plugins.js";
export { userAliases } from "./user-aliases.js";

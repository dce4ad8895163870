// External commands, argument files, aliases, logs and the console.

export const PLUGINS = {};

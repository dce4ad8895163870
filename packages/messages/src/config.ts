// Config files, and the config commands.

export const CONFIG = {};

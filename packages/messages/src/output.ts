// The formats plugin, show and the pager.

export const OUTPUT = {};

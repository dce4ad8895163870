// Questions, and the safeguards plugin.

export const PROMPTS = {};

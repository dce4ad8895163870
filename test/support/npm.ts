import { succeed } from "./processes.js";

/** This process's environment without npm's own variables, which would point a nested npm at this repository. */
export const NPM_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^JEST/.test(name)),
);

/** Runs a script that may use a package manager, and returns its stdout. */
export function sh(cwd, script, variables = {}) {
  const env = { ...NPM_ENV, npm_config_audit: "false", npm_config_fund: "false", ...variables };
  return succeed("sh", ["-ec", script], { cwd, env, timeout: 900_000 });
}

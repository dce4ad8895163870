import { generate } from "tagline";
import { declare } from "../../core/test/declare.js";

/** The values for a line, split at spaces. */
export async function tab(spec, line, { env = {}, cwd = undefined, ...settings } = {}) {
  const program = generate(typeof spec === "function" ? spec : declare(spec), { name: "demo", ...settings });
  const argv = Array.isArray(line) ? line : line.split(" ");
  return (await program.complete(argv, { env, cwd })).map(({ value }) => value).join(" ");
}

export const flag = (tags = {}) => ({ type: "boolean", ...tags });

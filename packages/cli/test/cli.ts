import { join } from "node:path";
import { exec, ROOT } from "#support/processes";

/** Runs the built `tagline` command. */
export const tagline = (cwd, ...args) => exec("node", [join(ROOT, "dist/tagline.cjs"), ...args], { cwd });

export function built(cwd, ...args) {
  expect(tagline(cwd, "build", "src/main.ts", ...args)).toMatchObject({ status: 0, stderr: "" });
  return cwd;
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exec, ROOT } from "#support/processes";

/** Runs the built `tagline` command. */
export const tagline = (cwd, ...args) => exec("node", [join(ROOT, "dist/tagline.cjs"), ...args], { cwd });

export const entryIn = (cwd) => (existsSync(join(cwd, "src/main.ts")) ? "src/main.ts" : "src/main.js");

/** Builds a project's src/main.ts or src/main.js. Where TypeScript is not the subject, JavaScript saves a run of tsc. */
export function built(cwd, ...args) {
  expect(tagline(cwd, "build", entryIn(cwd), ...args)).toMatchObject({ status: 0, stderr: "" });
  return cwd;
}

/** Every file below a folder, as its path and its bytes. */
export const contents = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => [
      join(entry.parentPath, entry.name).slice(folder.length),
      readFileSync(join(entry.parentPath, entry.name), "latin1"),
    ])
    .sort();

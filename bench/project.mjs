// The folder in which the benchmark writes and builds its programs.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL(".", import.meta.url));
export const ROOT = join(BENCH, "..");
export const CACHE = join(BENCH, ".cache");
const INSTALLED = join(BENCH, "node_modules/tagline");

/** Puts a copy of the package beside the peers, so that Node finds each of them in the same way. */
export function installTagline() {
  for (const folder of [CACHE, INSTALLED]) rmSync(folder, { recursive: true, force: true });
  for (const part of ["package.json", "LICENSE", "dist"])
    cpSync(join(ROOT, part), join(INSTALLED, part), { recursive: true });
}

/** Writes files, given by path, into a folder of the cache, and gives that folder. */
export function write(name, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(CACHE, name, path)), { recursive: true });
    writeFileSync(join(CACHE, name, path), text);
  }
  return join(CACHE, name);
}

/** Runs a script to its end, and gives the seconds that it took. */
function timed(node, cwd, ...args) {
  const start = performance.now();
  execFileSync(node, args, { cwd, stdio: ["ignore", "pipe", "inherit"] });
  return (performance.now() - start) / 1000;
}

export const tsc = (cwd) => timed(process.execPath, cwd, join(ROOT, "node_modules/typescript/bin/tsc"));

export const taglineBuild = (node, cwd, entry, out, ...flags) =>
  timed(node, cwd, join(INSTALLED, "dist/tagline.cjs"), "build", entry, "--out", out, ...flags);

/** The baseline: an ES module that prints a line as the programs do, and parses nothing. */
export const bareNode = (node, code, output) => ({
  name: "bare Node",
  line: [node, join(write("bare", { "main.mjs": code }), "main.mjs")],
  output,
});

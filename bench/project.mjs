// The folder in which the benchmark writes and builds its programs.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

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

/** Writes files, given by path, into a folder of the cache, and returns that folder. */
export function write(name, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(CACHE, name, path)), { recursive: true });
    writeFileSync(join(CACHE, name, path), text);
  }
  return join(CACHE, name);
}

/** Arguments for bash that run a line, and then print how long it took. Node cannot tell a child's CPU time. */
export const timing = (line) => ["--norc", "-c", 'TIMEFORMAT="%3R %3U %3S"; time "$@"', "bash", ...line];

/** Reads those seconds, on the clock and of CPU time. */
export function readTiming(stderr) {
  const [clock, user, system] = stderr.trimEnd().split("\n").at(-1).replaceAll(",", ".").split(" ").map(Number);
  return { clock, cpu: user + system };
}

/** Runs a line to its end, and returns the seconds that it took. */
export async function timed(cwd, line, env = process.env) {
  const { stderr } = await promisify(execFile)("bash", timing(line), { cwd, env, maxBuffer: 2 ** 28 });
  return readTiming(stderr);
}

/** Runs jobs that are not timed, two at once. */
export async function inPairs(jobs) {
  const queue = [...jobs];
  const work = async () => {
    while (queue.length) await queue.shift()();
  };
  await Promise.all([work(), work()]);
}

export const tsc = (cwd, ...flags) =>
  timed(cwd, [process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), ...flags]);

export const taglineBuild = (cwd, entry, out, flags, tagline = INSTALLED) =>
  timed(cwd, [process.execPath, join(tagline, "dist/tagline.cjs"), "build", entry, "--out", out, ...flags]);

/** A program of conda-forge's, or nothing where that cannot be had. */
export function fromConda(name, spec, program) {
  const { status, stdout } = spawnSync(join(ROOT, ".ci/conda"), [name, spec], { encoding: "utf8" });
  return status === 0 ? join(stdout.trim(), "bin", program) : undefined;
}

/** The baseline: an ES module that prints a line as the programs do, and parses nothing. */
export const bareNode = (node, code, output) => ({
  name: "bare Node",
  line: [node, join(write("bare", { "main.mjs": code }), "main.mjs")],
  output,
});

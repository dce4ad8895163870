import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");

/** A tool from the repo's node_modules/.bin. */
export const bin = (name) => join(ROOT, "node_modules/.bin", name);

/** An environment with nothing in it that changes a program's output. */
export const CLEAN_ENV = { PATH: process.env.PATH, LANG: "C.UTF-8" };

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files, removed when the test file ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "tagline-")));
  folders.push(folder);
  for (const [name, content] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A scratch folder that is an ES module project, with the built package and these libraries installed. */
export function project(files = {}, libraries: string[] = []) {
  const folder = scratch({ "package.json": '{ "type": "module" }', ...files });
  for (const name of ["tagline", "@types/node", ...libraries]) {
    const link = join(folder, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === "tagline" ? ROOT : join(ROOT, "node_modules", name), link);
  }
  return folder;
}

/** Runs a process to its end. */
export function exec(command, args: string[] = [], options = {}) {
  const settings = { encoding: "utf8", env: CLEAN_ENV, timeout: 120_000, maxBuffer: 2 ** 28, ...options } as const;
  const { status, signal, stdout, stderr, error } = spawnSync(command, args, settings);
  if (error) throw error;
  return { status, signal, stdout, stderr };
}

/** Runs a process that must succeed, and gives its stdout. */
export function succeed(command, args: string[] = [], options = {}) {
  const { status, stdout, stderr } = exec(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** `describe` where these programs are on PATH. Where one is not, it is a visible skip; under CI, a failure. */
export function describeWith(...programs: string[]) {
  const missing = programs.filter((name) => exec("sh", ["-c", 'command -v "$0"', name]).status !== 0);
  if (missing.length && process.env.CI) throw new Error(`not installed: ${missing.join(", ")}`);
  if (missing.length) process.stderr.write(`skipping tests that need ${missing.join(", ")}\n`);
  return missing.length ? describe.skip : describe;
}

// One program, run from its source and built in each layout. Each probe must have the same output and exit code in all.
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLEAN_ENV, describeWith, exec, project, ROOT, scratch, succeed } from "#support/processes";
import { tagline } from "./cli.js";
import { AWAITING_PROBES, OUTSIDE, probeProgram, PROBES } from "./probes.js";

const ALL_PROBES = { ...PROBES, ...AWAITING_PROBES };
const EXITS = { throw: 1, reject: 1, stall: 13, exit: 0 };

// The outputs go where only the external packages are, and no tagline.
const elsewhere = scratch(OUTSIDE);
const env = { ...CLEAN_ENV, HOME: scratch(), OUTSIDE: elsewhere, SNIPPET: 'import("node:path")' };

function build(name, probes, flags, libraries: string[] = []) {
  const line = ["src/main.js", "--out", join(elsewhere, name), "--external=outer,plain,only-esm", "--asset=src/*.txt"];
  const { stdout, ...outcome } = tagline(project(probeProgram(probes), libraries), "build", ...line, ...flags);
  expect(outcome).toMatchObject({ status: 0, stderr: "" });
  expect(stdout.includes("npm install --save-dev rolldown")).toBe(libraries.includes("esbuild"));
  return join(elsewhere, name, "demo");
}

/** `differences` are the probes that the manual says do not hold there. */
function behavesAsTheSource(probes, prepare: () => [string[], object?], differences: string[] = []) {
  let command, args, more;
  beforeAll(() => void ([[command, ...args], more] = prepare()), 120_000);
  const run = (...line) => exec(command, [...args, ...line], { env: { ...env, ...more } });
  test.each(Object.keys(probes).filter((name) => !differences.includes(name)))("%s", (name) => {
    expect(run("probe", name)).toMatchObject({ status: 0, stdout: probes[name][1], stderr: "" });
  });
  test.each(Object.entries(EXITS))("an entry that does %s ends with %d", (how, status) => {
    expect(run(how)).toMatchObject({ status, stdout: "" });
  });
}

describe("the source", () => {
  behavesAsTheSource(ALL_PROBES, () => {
    const source = project(probeProgram(ALL_PROBES));
    return [["node", "--disable-warning=ExperimentalWarning", join(source, "src/main.js")], { OUTSIDE: source }];
  });
});

describe.each([
  ["--split", "split", PROBES, ["--split"]],
  ["one file", "file", PROBES, []],
  ["--standalone --split", "standalone", PROBES, ["--standalone", "--split"]],
  ["--split, with a top-level await", "split-esm", ALL_PROBES, ["--split"]],
  ["one file, with a top-level await", "file-esm", ALL_PROBES, []],
])("%s", (_, name, probes, flags) => behavesAsTheSource(probes, () => [[build(name, probes, flags)]]));

describe("with only esbuild", () => {
  behavesAsTheSource(PROBES, () => [[build("esbuild", PROBES, ["--split"], ["esbuild"])]]);
});

describe("with only esbuild, and a top-level await", () => {
  const probes = { ...AWAITING_PROBES, commonjs: PROBES.commonjs };
  behavesAsTheSource(probes, () => [[build("esbuild-esm", probes, [], ["esbuild"])]], ["order"]);
});

describeWith("bun")("--engine bun", () => {
  behavesAsTheSource(ALL_PROBES, () => [[build("bun", ALL_PROBES, ["--standalone", "--engine=bun"])]], ["order"]);
});

test("only a top-level await that does not end the entry makes chunks ES modules", () => {
  const hasModules = (name) =>
    readdirSync(join(elsewhere, name), { recursive: true }).some((file) => /main\.mjs$/.test(`${file}`));
  expect(["split", "split-esm"].map(hasModules)).toEqual([false, true]);
});

test("a packager may put another Node on the first line, and link to the executable", () => {
  const file = join(elsewhere, "split/demo");
  writeFileSync(file, readFileSync(file, "utf8").replace(/.*/, `#!${process.execPath}`));
  symlinkSync(file, join(elsewhere, "link"));
  expect(succeed(join(elsewhere, "link"), ["probe", "worker"], { env })).toBe("49\n");
});

test("a plugin that has a tagline of its own installed still gets the program's", () => {
  const OUTSIDE = project({
    "plugin.mjs": `export { Command } from "${ROOT}/dist/index.entry.mjs"; export { LogOptions } from "tagline/log";`,
  });
  expect(succeed(join(elsewhere, "split/demo"), ["probe", "plugin"], { env: { ...env, OUTSIDE } })).toBe("true true\n");
});

describe("a standalone executable", () => {
  test("comes with Node's licence", () => {
    expect(readFileSync(join(elsewhere, "standalone/demo.LICENSES.txt"), "utf8")).toContain("Node.js is licensed");
  });

  test("does not run its argument, even under a parent with an IPC channel", () => {
    const cwd = scratch({ "input.js": 'console.log("ran");' });
    const parent = `require("child_process").spawn(process.argv[1], ["input.js"], { stdio: [0, 1, 2, "ipc"] })`;
    expect(exec("node", ["-e", parent, join(elsewhere, "standalone/demo")], { cwd, env })).toMatchObject({
      stdout: "",
      stderr: expect.stringContaining('"input.js"'),
    });
  });
});

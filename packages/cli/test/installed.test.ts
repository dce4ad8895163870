// What happens to a built program on a user's machine: its caches, its unpacked files, and a newer build over it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { CLEAN_ENV, exec, project, scratch, succeed } from "#support/processes";
import { tagline } from "./cli.js";

const program = (release) => `
  import { once } from "node:events";
  import { readFileSync } from "node:fs";
  import { Command, positional, run } from "tagline";
  import { packagePlugins } from "tagline/plugins";
  class Tool extends Command {
    mode = positional();
    async execute() {
      if (this.mode === "wait") { console.log("waiting"); await once(process.stdin.resume(), "end"); await import("./late.js"); }
      console.log(this.mode === "banner" ? readFileSync(new URL("./banner.txt", import.meta.url), "utf8") : "release ${release}");
    }
  }
  await run(Tool, { name: "tool", plugins: [packagePlugins(({ env }) => env.PLUGIN ? [env.PLUGIN] : [])] });`;

const cwd = project({ "src/main.js": program(1), "src/banner.txt": "welcome", "src/late.js": 'console.log("late");' });
const build = (...flags) =>
  expect(tagline(cwd, "build", "src/main.js", ...flags)).toMatchObject({ status: 0, stderr: "" });
beforeAll(() => [["--split"], ["--out", "one"]].forEach((flags) => build(...flags)));

function installed(layout = "dist", files = {}) {
  const folder = scratch(files);
  cpSync(join(cwd, layout), join(folder, "bin"), { recursive: true });
  return folder;
}
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));
const run = (HOME, args: string[] = [], env = {}) =>
  succeed(join(HOME, "bin/tool"), args, { env: { ...CLEAN_ENV, HOME, ...env } });

function damage(file) {
  const bytes = readFileSync(file);
  for (let at = bytes.length >> 3; at < bytes.length; at += 997) bytes[at] ^= 0xff;
  writeFileSync(file, bytes);
}

describe("code caches", () => {
  const spies = scratch({
    "spy.cjs": `
      if (process.env.VERSION) Object.defineProperty(process, "version", { value: process.env.VERSION });
      const vm = require("node:vm"), compiled = new Map();
      vm.Script = class extends vm.Script {
        constructor(code, options) { super(code, options); compiled.set(options.filename, this.cachedDataRejected !== false); }
      };
      process.on("exit", () => console.log([...compiled.values()].includes(true) ? "compiled" : "cached"));`,
  });
  /** Runs the program, and returns whether all of its code came from caches. */
  function start(home, env = {}) {
    const [release, how] = run(home, [], { NODE_OPTIONS: `--require ${spies}/spy.cjs`, ...env }).split("\n");
    expect(release).toBe("release 1");
    return how;
  }
  const OTHER = { VERSION: "v0.0.0" };

  test("the Node that built the program uses those that came with it, and writes nothing", () => {
    const home = installed();
    expect([start(home), existsSync(join(home, ".cache"))]).toEqual(["cached", false]);
  });

  test.each([
    ["another Node", "dist", OTHER, () => undefined],
    ["one file", "one", {}, () => undefined],
    ["a program that has lost its caches", "dist", {}, rmSync],
    ["a program whose caches are damaged", "dist", {}, damage],
  ])("%s makes its own on the first run, where only its user can read them", (_, layout, env, change) => {
    const home = installed(layout);
    for (const file of filesIn(home, /code\.cache$/)) change(file);
    expect([start(home, env), start(home, env)]).toEqual(["compiled", "cached"]);
    expect(filesIn(home, /tool\.tagline/).filter((path) => statSync(path).mode & 0o077)).toEqual([]);
  });

  test("a damaged one is replaced, and one in a folder that others can write to is not used", () => {
    const home = installed();
    start(home, OTHER);
    filesIn(home, /\.cache.*\.js$/).forEach(damage);
    expect([start(home, OTHER), start(home, OTHER)]).toEqual(["compiled", "cached"]);
    chmodSync(join(home, ".cache/tool.tagline"), 0o777);
    expect([start(home, OTHER), start(home, OTHER)]).toEqual(["compiled", "compiled"]);
  });

  test.each([
    [
      "has one wrong byte, at the end of its first half",
      (bytes) => bytes.map((byte, at) => (at === bytes.length / 2 - 1 ? ~byte : byte)),
    ],
    ["is cut short", (bytes) => bytes.subarray(0, bytes.length - 4096)],
    ["is empty", (bytes) => bytes.subarray(0, 0)],
  ])("the largest one is replaced if it %s", (_, change) => {
    const home = installed();
    start(home, OTHER);
    const [largest] = filesIn(home, /\.cache.*\.js$/).sort((a, b) => statSync(b).size - statSync(a).size);
    writeFileSync(largest, change(readFileSync(largest)));
    expect([start(home, OTHER), start(home, OTHER)]).toEqual(["compiled", "cached"]);
  });

  test("only the four newest are kept", () => {
    const home = installed();
    for (const major of [1, 2, 3, 4, 5, 6]) start(home, { VERSION: `v${major}` });
    expect(readdirSync(join(home, ".cache/tool.tagline")).map((name) => /-v(\d)/.exec(name)![1])).toEqual([
      "3",
      "4",
      "5",
      "6",
    ]);
  });

  test("a home that is missing, or is not a folder, only makes the start slower", () => {
    const home = installed();
    for (const HOME of [join(home, "absent"), join(home, "bin/tool"), ""])
      expect(start(home, { ...OTHER, HOME })).toBe("compiled");
    expect(readdirSync(home)).toEqual(["bin"]);
  });
});

describe("unpacked files", () => {
  test.each([
    ["deleted", rmSync],
    ["changed", (file) => writeFileSync(file, "CHANGED")],
  ])("one that is %s is written again", (_, change) => {
    const home = installed("one");
    run(home, ["banner"]);
    const [file] = filesIn(home, /banner\.txt$/);
    change(file);
    expect([run(home, ["banner"]), readFileSync(file, "utf8")]).toEqual(["welcome\n", "welcome"]);
  });

  test("go to a temporary folder if others can write to the usual one", () => {
    const [home, TMPDIR] = [installed("one"), scratch()];
    mkdirSync(join(home, ".cache/tool.tagline"), { recursive: true });
    chmodSync(join(home, ".cache/tool.tagline"), 0o777);
    expect(run(home, ["banner"], { TMPDIR })).toBe("welcome\n");
    expect([...readdirSync(join(home, ".cache/tool.tagline")), ...readdirSync(TMPDIR)]).toEqual([]);
  });
});

test.each([
  ["index.mjs", 'import { Plugin } from "tagline"; import { show } from "tagline/output"; export default '],
  ["index.cjs", 'const { Plugin } = require("tagline"), { show } = require("tagline/output"); module.exports = '],
])("a plugin package whose %s imports a tagline that is not installed gets the program's", (main, head) => {
  const home = installed("dist", {
    "node_modules/doctor/package.json": JSON.stringify({ main }),
    [`node_modules/doctor/${main}`]: `${head}class extends Plugin { around() { console.log(typeof show); } }`,
  });
  expect(exec(join(home, "bin/tool"), [], { env: { ...CLEAN_ENV, PLUGIN: "doctor" } })).toMatchObject({
    stdout: "function\n",
    stderr: "",
  });
});

test("a program that is running outlives a newer build, which works at each step of being put in place", async () => {
  const running = spawn("dist/tool", ["wait"], { cwd, env: CLEAN_ENV });
  await once(running.stdout, "data");
  writeFileSync(join(cwd, "src/main.js"), program(2));
  writeFileSync(
    join(cwd, "steps.cjs"),
    `const fs = require("node:fs"), rename = fs.renameSync;
    fs.renameSync = (from, to) => {
      rename(from, to);
      fs.appendFileSync("steps", require("node:child_process").spawnSync("dist/tool").stdout + ",");
    };`,
  );
  succeed("node", ["-r", "./steps.cjs", "node_modules/tagline/dist/tagline.cjs", "build", "src/main.js", "--split"], {
    cwd,
  });
  expect(readFileSync(join(cwd, "steps"), "utf8")).toMatch(/^(release 1\n,)+(release 2\n,)+$/);

  // The earlier build's assets stay, and npm is told not to pack them. Its code is not needed on disk.
  const [old] = readFileSync(join(cwd, "dist/tool.parts/.npmignore"), "utf8").split("\n");
  rmSync(join(cwd, "dist/tool.parts", old), { recursive: true });
  running.stdin.end();
  expect(Buffer.concat(await running.stdout.toArray()).toString()).toBe("late\nrelease 1\n");
});

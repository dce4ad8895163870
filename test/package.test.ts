// What a user gets from each way of installing. These download from the npm registry, so only `npm run test:package` runs them.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, exec, ROOT, scratch, succeed } from "#support/processes";

jest.setTimeout(900_000);

// Without npm's own variables, which would point a nested npm at this repo.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)|^JEST/.test(name)),
);
const sh = (cwd, script) => succeed("sh", ["-ec", script], { cwd, env, timeout: 900_000 });

const USER = {
  "package.json": "{}",
  "esm.mts": `
    import { Command, Option } from "tagline";
    import { runConsole } from "tagline/console";
    import { LogOptions } from "tagline/log";
    import { invoke } from "tagline/testing";
    import cjs from "./cjs.cjs";
    class Tool extends cjs.Base { @Option({ type: "uint8" }) n = 0; execute() { console.log(this.n); } }
    console.log((await invoke(Tool, ["--n=7"])).stdout.trim(), new Tool() instanceof Command, cjs.same(invoke, LogOptions, runConsole));`,
  "cjs.cts": `
    import { Command } from "tagline";
    import { runConsole } from "tagline/console";
    import { LogOptions } from "tagline/log";
    import { invoke } from "tagline/testing";
    export class Base extends Command {}
    export const same = (...theirs: unknown[]) => [invoke, LogOptions, runConsole].every((mine, index) => mine === theirs[index]);`,
};

function expectUsable(spec) {
  const cwd = scratch(USER);
  sh(cwd, `npm install --prefer-offline '${spec}'`);
  succeed(bin("tsc"), ["--strict", "--module", "node16", "--target", "es2022", "esm.mts"], { cwd });
  expect(sh(cwd, "node esm.mjs")).toBe("7 true true\n");
  expect(readdirSync(join(cwd, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
    "@logtape",
    "@types",
    "tagline",
    "undici-types",
  ]);
  return cwd;
}

let repo;
let tarball;
let installed;
beforeAll(() => {
  // A repository of the files as they are now, committed or not.
  repo = scratch();
  const files = succeed("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT }).split(
    "\0",
  );
  for (const file of files.filter(Boolean)) cpSync(join(ROOT, file), join(repo, file));
  sh(repo, "git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm test");
  const folder = scratch();
  sh(ROOT, `npm pack --silent --pack-destination '${folder}'`);
  tarball = join(folder, readdirSync(folder)[0]);
});

test("publint and attw pass", () => {
  expect(exec(bin("publint"), ["run", "--strict", tarball], { env })).toMatchObject({ status: 0 });
  expect(exec(bin("attw"), [tarball], { env })).toMatchObject({ status: 0 });
});

test("the tarball works from ESM and CommonJS, with types and licences", () => {
  installed = expectUsable(tarball);
  const licences = readFileSync(join(installed, "node_modules/tagline/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["chalk", "yaml", "smol-toml", "@clack/prompts", "postject"])
    expect(licences).toContain(`\n${name} `.trimStart());
});

test("without its optional peers, tagline build says what to install", () => {
  const { status, stderr } = exec("node_modules/.bin/tagline", ["build", "esm.mts"], { cwd: installed });
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install --save-dev")]);
});

test("a new project installs, passes its test and builds", () => {
  const cwd = scratch();
  sh(
    cwd,
    `'${installed}/node_modules/.bin/tagline' new hello; cd hello; npm install --prefer-offline; npm test; npm run build`,
  );
  expect(sh(cwd, "hello/dist/hello Ada")).toBe("Hello, Ada!\n");
});

test("a git URL works too", () => {
  expect(sh(expectUsable(`git+file://${repo}`), "node_modules/.bin/tagline --version")).toMatch(/^tagline \d/);
});

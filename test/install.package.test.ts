// What a user gets from each way of installing. These download from npm and conda-forge, so only `npm run test:package` runs them.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NPM_ENV as env, sh } from "#support/npm";
import { bin, exec, ROOT, scratch, succeed } from "#support/processes";

jest.setTimeout(900_000);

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
  const said = sh(cwd, `npm install --prefer-offline '${spec}' 2>&1`);
  if (spec === tarball) expect(said).not.toMatch(/warn/i);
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
  sh(ROOT, `npm pack --silent --ignore-scripts --pack-destination '${folder}'`);
  tarball = join(folder, readdirSync(folder)[0]);
});

test("publint and attw pass", () => {
  expect(exec(bin("publint"), ["run", "--strict", tarball], { env })).toMatchObject({ status: 0 });
  expect(exec(bin("attw"), [tarball], { env })).toMatchObject({ status: 0 });
});

test("the tarball works from ESM and CommonJS, with types and licences", () => {
  installed = expectUsable(tarball);
  const licences = readFileSync(join(installed, "node_modules/tagline/dist/THIRD-PARTY-LICENSES.txt"), "utf8");
  for (const name of ["yaml", "smol-toml", "@clack/core", "postject"])
    expect(licences).toContain(`\n${name} `.trimStart());
});

test("without its optional peers, tagline build says what to install", () => {
  const { status, stderr } = exec("node_modules/.bin/tagline", ["build", "esm.mts"], { cwd: installed });
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install --save-dev")]);
});

test("a git URL works too", () => {
  expect(sh(expectUsable(`git+file://${repo}`), "node_modules/.bin/tagline --version")).toMatch(/^tagline \d/);
});

const MATRIX = join(ROOT, ".ci/matrix");
const matrixFile = (path) => join(MATRIX, "node_modules", path);

// Each manager runs `tagline` from its own kind of installation, which for Yarn is a zip file.
const MANAGERS = {
  npm: {
    tagline: 'npm exec --yes --package "$TARBALL" -- tagline',
    pack: "npm pack",
    installGlobally: 'npm install --global --prefix "$PREFIX"',
  },
  pnpm: {
    tagline: 'pnpm --package "$TARBALL" dlx tagline',
    pack: "pnpm pack",
    installGlobally: 'PNPM_HOME="$PREFIX" pnpm add --global',
  },
  yarn: {
    tagline: 'yarn dlx --package "tagline@file:$TARBALL" tagline',
    pack: "yarn pack --out %s-%v.tgz",
    // Yarn has no global installs.
    installGlobally: 'npm install --global --prefix "$PREFIX"',
  },
};

// pnpm's package is built for this one system.
const describeMatrix = process.platform === "linux" && process.arch === "x64" ? describe : describe.skip;

describeMatrix("from tagline new to a global install", () => {
  const managers = scratch();
  beforeAll(() => {
    sh(MATRIX, "npm install --no-save --ignore-scripts --prefer-offline");
    symlinkSync(matrixFile("@pnpm/exe.linux-x64/pnpm"), join(managers, "pnpm"));
    symlinkSync(matrixFile("@yarnpkg/cli-dist/bin/yarn.js"), join(managers, "yarn"));
  });

  test.each([
    ["20", "5.4", "npm", "--decorators"],
    ["22", "6.0", "pnpm", "--decorators"],
    ["24", "6.0", "yarn", "--decorators"],
    ["newest", "7", "npm", "--no-decorators"],
  ])("Node %s, TypeScript %s, %s, %s", (node, typescript, manager, form) => {
    const { tagline, pack, installGlobally } = MANAGERS[manager];
    const [folder, prefix] = [scratch(), scratch()];
    const cwd = join(folder, "hello");
    const spec = { 20: "nodejs=20.19", newest: "nodejs>=26" }[node] ?? `nodejs=${node}`;
    const nodeFolder = sh(ROOT, `.ci/conda node-${node} '${spec}'`).trim();
    const registry = sh(folder, "npm config get registry").trim();
    const settings = {
      PATH: [join(nodeFolder, "bin"), managers, join(prefix, "bin"), env.PATH].join(":"),
      TARBALL: tarball,
      PREFIX: prefix,
      // Under CI, pnpm and Yarn would refuse to write the first lockfile.
      CI: "",
      YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
      YARN_ENABLE_TELEMETRY: "0",
      YARN_NPM_REGISTRY_SERVER: registry,
      npm_config_registry: registry,
      npm_config_prefer_offline: "true",
    };
    const run = (script, where = cwd) => sh(where, script, settings);
    expect(run("node --version", folder)).toMatch(node === "newest" ? /^v(2[6-9]|[3-9])/ : `v${node}.`);

    run(`${tagline} new hello ${form}`, folder);
    const manifest = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
    manifest.version = "1.2.3";
    manifest.devDependencies.typescript = `~${typescript}`;
    manifest.scripts.declarations = "tsc --version && tsc --skipLibCheck false --verbatimModuleSyntax false";
    writeFileSync(join(cwd, "package.json"), JSON.stringify(manifest));
    expect(manifest.scripts.start).toBe(form === "--decorators" ? "tsx src/main.ts" : "node src/main.ts");
    run(`${manager} install`);
    expect(run(`${manager} run test`)).toMatch(/pass 2$/m);

    const entries = Object.keys(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).exports);
    const imports = entries
      .filter((entry) => entry !== "./package.json")
      .map((entry, index) => `export * as entry${index} from "tagline${entry.slice(1)}";\n`);
    for (const extension of ["mts", "cts"]) writeFileSync(join(cwd, `test/entries.${extension}`), imports.join(""));
    expect(run(`${manager} run declarations`)).toContain(`Version ${typescript}.`);

    // Nothing has been built yet, so packing must do it. Then the project goes, and the program must not miss it.
    run(`${pack}; mv hello-1.2.3.tgz ..`);
    run(`rm -r hello; ${installGlobally} "$PWD/hello-1.2.3.tgz"`, folder);
    expect(run("hello Ada --shout; hello --version", folder)).toBe("HELLO, ADA!\nhello 1.2.3\n");
    expect(run("hello --help", folder)).toContain("Usage: hello [OPTIONS] [NAME]");
    // Older versions of npm, and the other managers, link no man pages.
    if (node === "newest")
      expect(readFileSync(join(prefix, "share/man/man1/hello.1"), "utf8")).toContain("Greet someone");
  });
});

import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, CLEAN_ENV, exec, project, ROOT, scratch, succeed } from "#support/processes";
import { tagline } from "./cli.js";

// test/package.test.ts takes a new project through each package manager.

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

test.each([
  ["npm:@you/tagline@1", "npm:@you/tagline@1"],
  ["packs/t.tgz", "file:../packs/t.tgz"],
  ["git+https://example.org/tagline.git#main", "git+https://example.org/tagline.git#main"],
])("--from %s", (spec, dependency) => {
  const cwd = scratch({ "packs/t.tgz": "" });
  expect(tagline(cwd, "new", "hello", "--from", spec).status).toBe(0);
  expect(readJson(cwd, "hello/package.json").devDependencies.tagline).toBe(dependency);
});

test("it writes nothing if any file is in the way", () => {
  const cwd = scratch({ "hello/src/root.ts": "mine", "t.tgz": "" });
  expect(tagline(cwd, "new", "hello", "--from=t.tgz")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("src/root.ts"),
  });
  expect(readdirSync(join(cwd, "hello"), { recursive: true })).toEqual(["src", "src/root.ts"]);
  expect(readFileSync(join(cwd, "hello/src/root.ts"), "utf8")).toBe("mine");
});

test.each([[['Bad"Name']], [["hello", "--from=absent.tgz"]], [["hello", "--from=npm:tagline"]]])(
  "%j is a usage error",
  (args) => {
    const cwd = scratch();
    expect([tagline(cwd, "new", ...args).status, readdirSync(cwd)]).toEqual([2, []]);
  },
);

test("pnpm's settings are written, except inside a pnpm workspace", () => {
  const [alone, workspace] = [scratch({ "t.tgz": "" }), scratch({ "t.tgz": "", "pnpm-workspace.yaml": "" })];
  for (const cwd of [alone, workspace]) expect(tagline(cwd, "new", "apps/hello", "--from=t.tgz").status).toBe(0);
  expect(readdirSync(join(alone, "apps/hello"))).toContain("pnpm-workspace.yaml");
  expect(readdirSync(join(workspace, "apps/hello"))).not.toContain("pnpm-workspace.yaml");
});

test("a package that was published under a scope names itself by the alias", () => {
  const installed = scratch({
    "package.json": JSON.stringify({ ...readJson(ROOT, "package.json"), name: "@you/tagline", version: "1.2.3" }),
  });
  cpSync(join(ROOT, "dist"), join(installed, "dist"), { recursive: true });
  const cwd = scratch();
  succeed("node", [join(installed, "dist/tagline.cjs"), "new", "hello"], { cwd });
  expect(readJson(cwd, "hello/package.json").devDependencies.tagline).toBe("npm:@you/tagline@^1.2.3");
  expect(existsSync(join(cwd, "hello/vendor"))).toBe(false);
});

describe.each([
  ["--decorators", "Subcommand", "@Subcommand(Wave) wave?: Wave;"],
  ["--no-decorators", "subcommand", "wave = subcommand(Wave);"],
])("a project made with %s", (flag, name, field) => {
  const folder = project({ "t.tgz": "" });
  const cwd = join(folder, "hello");
  const env = { ...CLEAN_ENV, HOME: scratch(), SHELL: "/bin/bash", PATH: `${bin("")}:${CLEAN_ENV.PATH}` };
  const script = (key, args = "") =>
    exec("sh", ["-c", `${readJson(cwd, "package.json").scripts[key]} ${args}`], { cwd, env });
  beforeAll(() => {
    expect(tagline(folder, "new", "hello", flag, "--from=t.tgz").status).toBe(0);
    symlinkSync(join(folder, "node_modules"), join(cwd, "node_modules"));
  });

  test("compiles, and passes its own tests", () => {
    expect(script("test")).toMatchObject({ status: 0, stdout: expect.stringMatching(/pass 2$/m) });
  });

  test("takes the manual's first line on completion, before and after it gains a subcommand", () => {
    const [, args] = /^tool ([^#\n]+)/m.exec(readFileSync(join(ROOT, "docs/completion.md"), "utf8"));
    const installs = { status: 0, stdout: expect.stringContaining("bash-completion/completions/hello") };
    expect(script("start", args)).toMatchObject(installs);

    const root = join(cwd, "src/root.ts");
    const child = `import { ${name} } from "tagline";\nclass Wave extends Command { execute() { console.log("wave"); } }\n`;
    const source = readFileSync(root, "utf8").replace("\n\n", `\n${child}`).replace("  execute() {\n", `${field}\n$&`);
    writeFileSync(root, source);
    expect(script("start", "wave").stdout).toBe("wave\n");
    expect(script("start", args)).toMatchObject(installs);
  });
});

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "#support/processes";
import { tagline } from "./cli.js";

// test/package.test.ts takes a new project through each package manager.

test.each([
  ["packs/t.tgz", "file:../packs/t.tgz"],
  ["git+https://example.org/tagline.git#main", "git+https://example.org/tagline.git#main"],
])("--from %s", (spec, dependency) => {
  const cwd = scratch({ "packs/t.tgz": "" });
  expect(tagline(cwd, "new", "hello", "--from", spec).status).toBe(0);
  expect(JSON.parse(readFileSync(join(cwd, "hello/package.json"), "utf8")).devDependencies.tagline).toBe(dependency);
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

test.each([[['Bad"Name']], [["hello", "--from=absent.tgz"]]])("%j is a usage error", (args) => {
  const cwd = scratch();
  expect([tagline(cwd, "new", ...args).status, readdirSync(cwd)]).toEqual([2, []]);
});

test("pnpm's settings are written, except inside a pnpm workspace", () => {
  const [alone, workspace] = [scratch({ "t.tgz": "" }), scratch({ "t.tgz": "", "pnpm-workspace.yaml": "" })];
  for (const cwd of [alone, workspace]) expect(tagline(cwd, "new", "apps/hello", "--from=t.tgz").status).toBe(0);
  expect(readdirSync(join(alone, "apps/hello"))).toContain("pnpm-workspace.yaml");
  expect(readdirSync(join(workspace, "apps/hello"))).not.toContain("pnpm-workspace.yaml");
});

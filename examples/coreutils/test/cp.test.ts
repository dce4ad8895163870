import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "#support/processes";
import { describeWithGnu, gnu, ours } from "./gnu.js";

const LONG_AGO = 1_000_000;

function folder() {
  const cwd = scratch({ a: Buffer.from([0, 255, 10]), b: "longer than a", "out/b": "newer", "tree/deep/c": "c" });
  chmodSync(join(cwd, "a"), 0o777);
  chmodSync(join(cwd, "tree/deep"), 0o750);
  for (const name of ["a", "b", "tree/deep"]) utimesSync(join(cwd, name), LONG_AGO, LONG_AGO);
  symlinkSync("../a", join(cwd, "tree/link"));
  return cwd;
}

function contents(path) {
  const stats = lstatSync(path);
  if (stats.isSymbolicLink()) return `link to ${readlinkSync(path)}`;
  const holds = stats.isFile()
    ? readFileSync(path, "latin1")
    : readdirSync(path).map((name) => [name, contents(join(path, name))]);
  return { mode: stats.mode, old: stats.mtimeMs === LONG_AGO * 1000, holds };
}

describeWithGnu("cp", () => {
  test.each([
    "a new",
    "a b",
    "-v a b out",
    "-v a out/",
    "-vt out a b",
    "a --target-directory=out",
    "-u a b out",
    "-n a b out",
    "-p a new",
    "tree/link new",
    "-r tree new",
    "-Rp tree out",
    "-rv tree/deep new",
    "-rT tree out",
    "-r tree/. out",
    "-r tree/deep/.. out",
    "tree a out",
    "absent a out",
    "a b new",
    "a a",
    "a tree/link",
    "-r tree/link a",
    "a absent/",
    "-T a out",
    "-r tree a",
  ])("%s", async (line) => {
    const argv = ["cp", ...line.split(" ")];
    const outcome = async (cp, cwd) => {
      const { status, stdout, stderr } = await cp(argv, { cwd });
      return { status, stdout, complains: stderr !== "", files: contents(cwd) };
    };
    expect(await outcome(ours, folder())).toEqual(await outcome(gnu, folder()));
  });
});

test("a directory is not copied into itself", async () => {
  const cwd = folder();
  const before = contents(cwd);
  expect(await ours(["cp", "-r", "tree", "tree/deep"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("into itself"),
  });
  expect(contents(cwd)).toEqual(before);
});

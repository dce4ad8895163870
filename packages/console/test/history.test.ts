import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { scratch } from "#support/processes";
import { userFolder } from "@tagline/core";
import { appendHistory, pathPart, readHistory } from "../src/history-file.js";
import { createHistory } from "../src/history.js";

const numbered = (from, to) => Array.from({ length: to - from }, (_, at) => `line ${from + at}`);

test("version 1 files are read, past damage and entries from the future", () => {
  const folder = scratch({
    "9.jsonl": '\uFEFF{"v":1,"time":"2030-01-31T09:30:00.000Z","line":"a\\nb"}\r\nnull\n{"v":2,"line":"x"}\n',
    "10.jsonl": '{"v":1,"line":"c","more":1}\n{"v":1,"li',
    "notes.txt": "mine",
  });
  appendHistory(folder, 10, "d");
  expect(readHistory(folder, 10)).toEqual(["a\nb", "c", "d"]);
});

test("it is bounded, and for its owner alone", () => {
  const folder = join(scratch(), "a", "b");
  for (const line of [...numbered(0, 23), "x".repeat(17_000)]) appendHistory(folder, 5, line);
  expect(readHistory(folder, 5)).toEqual(numbered(18, 23));
  expect(readdirSync(folder)).toEqual(["4.jsonl", "5.jsonl"]);
  expect([folder, join(folder, "5.jsonl")].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  expect(JSON.parse(readFileSync(join(folder, "5.jsonl"), "utf8").split("\n")[0]!)).toEqual({
    v: 1,
    time: expect.stringMatching(/Z$/),
    line: "line 20",
  });
});

test("processes that write at once, past the start of a new file, lose nothing", async () => {
  const folder = scratch();
  const outfile = join(scratch(), "history.cjs");
  buildSync({ entryPoints: [join(__dirname, "../src/history-file.ts")], bundle: true, platform: "node", outfile });
  const code = `const [, file, folder, from] = process.argv;
    process.stdin.on("end", () => { for (let n = 0; n < 300; n++) require(file).appendHistory(folder, 600, "line " + (+from + n)); }).resume();
    console.log();`;
  const children = [0, 300, 600].map((from) => spawn(process.execPath, ["-e", code, outfile, folder, `${from}`]));
  await Promise.all(children.map((child) => once(child.stdout, "data")));
  await Promise.all(children.map((child) => (child.stdin.end(), once(child, "exit"))));
  expect(readdirSync(folder)).toEqual(["1.jsonl", "2.jsonl"]);
  expect(readHistory(folder, 900).sort()).toEqual(numbered(0, 900).sort());
});

test("a folder that cannot be made is reported once, and the lines are still recalled", () => {
  const warn = jest.fn();
  const history = createHistory("tool", { directory: "file" }, { env: {}, cwd: scratch({ file: "" }) }, warn);
  for (const line of ["a", "b", "b"]) history.add("main", line)();
  expect(history.lines("main")).toEqual(["a", "b"]);
  expect(warn.mock.calls).toEqual([
    [{ key: "warning.history", parts: { reason: { oneLine: expect.stringContaining("ENOTDIR") } } }],
  ]);
});

test("a name stays one part of a path", () => {
  expect(["my-tool.js", "..", "a/é"].map(pathPart)).toEqual(["my-tool.js", "%2E.", "a%2F%C3%A9"]);
});

test.each([
  ["linux", { HOME: "/h", XDG_STATE_HOME: "relative" }, "/h/.local/state"],
  ["linux", { HOME: "/h", XDG_STATE_HOME: "/s" }, "/s"],
  ["darwin", { HOME: "/h" }, "/h/Library/Application Support"],
  ["win32", { LOCALAPPDATA: "C:\\L" }, "C:\\L"],
])("the state directory on %s with %j", (platform, env, directory) => {
  expect(userFolder("state", env, platform)).toBe(directory);
});

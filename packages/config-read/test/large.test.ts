import { join } from "node:path";
import { exec, project, scratch } from "#support/processes";

const tool = join(
  project({
    "tool.js": `
      import { Command, Option, run } from "tagline";
      class Tool extends Command {
        execute() { console.log("read " + this.name.length); }
      }
      Option({ type: "string", env: "NAME" })(Tool.prototype, "name");
      Option({ type: ["string"], separator: ",", env: "PEER" })(Tool.prototype, "peer");
      await run(Tool, { name: "tool", config: true, dotenv: true });`,
  }),
  "tool.js",
);

const HUGE = 9_000_000;
const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("");

test.each([
  [
    "merges.yaml",
    "100000 values",
    () => `a: &a\n${rows(10_000, (n) => `  k${n}: 1\n`)}${rows(900, (n) => `b${n}:\n  <<: *a\n`)}`,
  ],
  ["brackets.yaml", "invalid YAML", () => "]".repeat(HUGE)],
  ["anchors.yaml", "reserved character", () => `name: ${"&a ".repeat(HUGE / 3)}`],
  ["quoted.yaml", `read ${HUGE}`, () => `name: "${"x".repeat(HUGE)}"`],
  ["escaped.yaml", "too long to read in the memory", () => `name: "\\n${"x".repeat(HUGE)}"`],
  ["deep.toml", "64 levels", () => `${"a.".repeat(HUGE / 2)}a = 1`],
  ["dots.toml", "100000 values", () => rows(70_000, (n) => `k${n}${".a".repeat(60)}=1\n`)],
  ["number.toml", "too long to read in the memory", () => `name = ${"1".repeat(HUGE)}`],
  ["blanks.json", "too long to read in the memory", () => `{${" ".repeat(HUGE)}}`],
  ["key.ini", "unknown key", () => `${"a".repeat(HUGE)}=1`],
  ["padded.ini", "read 1", () => `[Application${"-".repeat(HUGE / 2)}Options]\n${"name=a\n".repeat(90_000)}`],
  ["returns.ini", "200000 lines", () => "\r".repeat(HUGE)],
  ["separators.ini", "500000 items", () => `peer = ${",".repeat(HUGE)}`],
  ["rows.ini", "500000 items", () => `peer = ${",".repeat(90_000)}\n`.repeat(100)],
  [".env", "500000 items", () => `PEER=${",".repeat(HUGE)}`],
  [".env", `read ${HUGE}`, () => `NAME="${"x".repeat(HUGE)}"`],
])("in a heap of 256 MB, %s gives: %s", (name, outcome, text) => {
  const args = ["--max-old-space-size=256", tool, ...(name === ".env" ? [] : ["--config", name])];
  const { status, stdout, stderr } = exec("node", args, { cwd: scratch({ [name]: text() }) });
  expect([status, stdout + stderr]).toEqual([outcome.startsWith("read") ? 0 : 2, expect.stringContaining(outcome)]);
});

import { invoke } from "tagline/testing";
import { declare, parse, refusal } from "./declare.js";

const flag = { type: "boolean" };
const shared = { force: flag, mode: { type: "string" }, host: { type: "string", takes: "0-1", optionalValue: "all" } };
const slots = { root: { type: "string" } };
const dev = { options: { ...shared, open: flag }, slots, tags: { default: true } };
const build = { options: { ...shared, watch: flag, out: { type: "string" } }, slots };
const Vite = declare({ commands: { dev, build } });

test.each([
  ["--force build", { build: { force: true } }],
  ["--watch build app", { build: { watch: true, root: "app" } }],
  ["--mode a --host build", { build: { mode: "a", host: "all" } }],
  ["--force dev", { dev: { force: true } }],
  ["--mode build", { dev: { mode: "build" } }],
  ["--force -- build", { dev: { force: true, root: "build" } }],
  ["dev --force build", { dev: { force: true, root: "build" } }],
  // The sibling refuses these lines, and the default command takes them.
  ["--open build", { dev: { open: true, root: "build" } }],
  ["--force build --open", { dev: { force: true, open: true, root: "build" } }],
  ["--force app", { dev: { force: true, root: "app" } }],
])("%s", async (line, fields) => expect(await parse(Vite, line)).toEqual(fields));

test("the options before a sibling's name are the sibling's", async () => {
  expect(await refusal(Vite, "--open build app")).toMatch(/^unknown-option: .*--open is an option of 'demo dev'/);
  // The default command does not know --out, so "dist" is its first word.
  expect(await refusal(Vite, "--out dist build")).toMatch(/^unknown-option: .*--out is an option of 'demo build'/);
});

test("once the default has a word, a sibling's name is a word too", async () => {
  expect(await refusal(Vite, "app build")).toMatch(/^extra-argument/);
});

test("--help is about the sibling, even if that refuses the line", async () => {
  const { stdout } = await invoke(Vite, ["--open", "--help", "build"], { settings: { name: "demo" } });
  expect(stdout).toMatch(/^Usage: demo build/);
});

import { stripVTControlCharacters } from "node:util";
import { helpText } from "@tagline/help";
import { createGrammar } from "@tagline/runtime";
import fc from "fast-check";
import width from "fast-string-width";
import { Command, Define, generate, Option } from "tagline";

/** The lines that a description takes on a terminal of this width. */
async function shown(description, columns, env = {}) {
  @Define({ description })
  class Tool extends Command {}
  const grammar = createGrammar(Tool);
  const text = await helpText(grammar, [grammar.root], { stdout: { columns }, env });
  return text.split("\n").slice(0, text.split("\n").findIndex((line) => line.includes("Usage:")) - 1);
}

const COLOUR = { FORCE_COLOR: "1" };

test.each([
  ["设置服务器监听的端口，默认为本机。", 20, ["设置服务器监听的端", "口，默认为本机。"]],
  ["設定は「config.toml」から読みます。", 20, ["設定は", "「config.toml」から", "読みます。"]],
  ["端口请用--listen-port设置", 20, ["端口请用", "--listen-port设置"]],
  ["see https://example.org/a-long/path now", 20, ["see", "https://example.org/a-long/path", "now"]],
  ["- one two three four five\n  six", 20, ["- one two three four", "  five", "  six"]],
  ["Run:\n```sh\na --very --long --line\n\nb\n```\nDone", 20, ["Run:", "  a --very --long --line", "", "  b", "Done"]],
  ["a\r\n\r\n\tb\r\n", 20, ["a", "", "    b"]],
])("%j in %i columns", async (text, columns, lines) => {
  expect(await shown(text, columns)).toEqual(lines);
});

test("Thai wraps", async () => {
  const text = "แสดงรายการไฟล์ทั้งหมดในโฟลเดอร์ปัจจุบันและโฟลเดอร์ย่อย";
  const lines = await shown(text, 20);
  expect([lines.join(""), lines.filter((line) => width(line) > 20)]).toEqual([text, []]);
});

test("a terminal that reports 0 columns has 80", async () => {
  expect((await shown("abcdefgh ".repeat(10), 0)).map((line) => line.length)).toEqual([80, 8]);
});

test("styles show only with colour, and other control characters never act", async () => {
  const text = "\x1b[1mbold\x1b[22m \x1b[2J\x07";
  expect(await shown(text, 80, COLOUR)).toEqual(["\x1b[1mbold\x1b[22m \\u001b[2J\\u0007"]);
  expect(await shown(text, 80)).toEqual(["bold \\u001b[2J\\u0007"]);
});

test("a style ends with each line and with the text, so it never reaches a margin", async () => {
  expect(await shown("- \x1b[4;38;5;1mone two three four\x1b[24m five six seven eight", 16, COLOUR)).toEqual([
    "- \x1b[4;38;5;1mone two three\x1b[0m",
    "  \x1b[4;38;5;1mfour\x1b[24m five six\x1b[0m",
    "  \x1b[38;5;1mseven eight\x1b[0m",
  ]);
});

test("wrapping loses nothing and overruns no line, with styles or without", async () => {
  const words = fc.constantFrom(
    "word ",
    "--an-option ",
    "é ",
    "😀 ",
    "服务",
    "です。",
    "「値」",
    "\x1b[1mb\x1b[22m ",
    "\x1b[4m端口\x1b[24m",
  );
  const property = fc.asyncProperty(
    fc.array(words, { minLength: 1, size: "medium" }),
    fc.integer({ min: 20, max: 60 }),
    async (parts, columns) => {
      const text = parts.join("");
      const lines = await shown(text, columns);
      expect(lines.join("").replaceAll(" ", "")).toBe(stripVTControlCharacters(text).replaceAll(" ", ""));
      expect(lines.filter((line) => width(line) > columns || /^[。」]|「$/.test(line))).toEqual([]);
      expect((await shown(text, columns, COLOUR)).map(stripVTControlCharacters)).toEqual(lines);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 100 });
});

test.each([
  [{ defaultMask: "" }, "x", undefined],
  [{ type: { name: "set", parse: (text) => new Set(text), format: (set) => [...set].join("") } }, new Set(), undefined],
  [{ type: ["string"] }, [""], '[default: ""]'],
  [{}, " ", '[default: " "]'],
  [{}, "\n", '[default: "\\n"]'],
  [{}, "\x1b[1m", "[default: \\u001b[1m]"],
])("with %j, the default %j is shown as %s", async (tags, initial, note) => {
  class Tool extends Command {
    @Option({ type: "string", ...tags }) value = initial;
  }
  expect(/\[default.*/.exec(await generate(Tool).help())?.[0]).toBe(note);
});

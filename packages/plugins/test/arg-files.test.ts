import { argFiles } from "tagline/plugins";
import { scratch } from "#support/processes";
import { outcome } from "./tool.js";

const run = (line, files) => outcome(line.split(" "), { cwd: scratch(files), settings: { plugins: [argFiles()] } });
const TEXT = "# the command\npr checkout \\\n  -b 'two words' $HOME # why\n\"é\"\n";

test.each([
  ["UTF-8", TEXT],
  ["a mark and CRLF", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
])("a file stands for its words: %s", async (_, a) => {
  expect(await run("@a last", { a })).toEqual(["pr checkout", "two words", "$HOME", "é", "last"]);
});

test("files nest, and one may be used twice", async () => {
  expect(await run("pr checkout @a @a", { a: "1 @b @empty", b: "2", empty: "" })).toEqual([
    "pr checkout",
    null,
    "1",
    "2",
    "1",
    "2",
  ]);
});

test("nothing expands in a value, after --, or for a raw command, even where a file brings that about", async () => {
  const files = { a: "x", open: "-b", dashes: "--" };
  expect(await run("pr checkout -b @a @@a @ -- @a", files)).toEqual(["pr checkout", "@a", "@a", "@", "@a"]);
  expect(await run("pr checkout @open @a @dashes @a", files)).toEqual(["pr checkout", "@a", "@a"]);
  expect(await run("raw @a @@a", files)).toEqual(["@a", "@@a"]);
});

test.each([
  [{ a: "@b", b: "@a" }, 'the argument file "a" refers to itself: "a" -> "b" -> "a"'],
  [{ a: "@b" }, 'cannot read b: no such file (named in "a")'],
  [{ a: "x\n'open" }, `cannot read the argument file "a": a ' is never closed, on line 2`],
  [{ a: Buffer.from("caf\xe9", "latin1") }, expect.stringMatching(/^cannot read a: .*UTF-8/)],
  [{ a: "x".repeat(10_000_001) }, "cannot read a: it is larger than 10 MB"],
  [{ a: "x ".repeat(4_000_000) }, 'cannot read the argument file "a": there are more than 100000 words'],
  [{ a: "@b @b", b: "x ".repeat(60_000) }, "argument files may hold at most 100000 words in all"],
  [{ a: "@b ".repeat(20), b: "@c ".repeat(20), c: "" }, "a line may use at most 100 argument files"],
])("a bad file is refused: %#", async (files, message) => {
  expect(await run("pr checkout @a", files)).toEqual(message);
});

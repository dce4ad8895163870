import { Command, generate, Option, Positional, Subcommand } from "tagline";
import { argFiles, userAliases } from "tagline/plugins";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { outcome, Tool } from "./tool.js";

const run = (line, files) => outcome(line.split(" "), { cwd: scratch(files), settings: { plugins: [argFiles()] } });
const TEXT = "# the command\npr checkout \\\n  -b 'two words' $HOME # why\n\"é\"\n";

test.each([
  ["UTF-8", TEXT],
  ["a mark and CRLF", `\ufeff${TEXT.replaceAll("\n", "\r\n")}`],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["CR", TEXT.replaceAll("\n", "\r")],
  ["a comment in Windows-1252", Buffer.concat([Buffer.from("# résumé\n", "latin1"), Buffer.from(TEXT)])],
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
  [{ a: "@b", b: "@a" }, "cannot read a: it refers to itself: a -> b -> a"],
  [{ a: "@b" }, "cannot read b, named by a: no such file"],
  [{ a: "x\n'open" }, `cannot read a:2: a ' is never closed`],
  [{ a: Buffer.from("caf\xe9", "latin1") }, expect.stringMatching(/^cannot read a:1: .*UTF-8/)],
  [{ a: "x".repeat(10_000_001) }, "cannot read a: it is larger than 10 MB"],
  [{ a: "x ".repeat(4_000_000) }, "cannot read a: the command line would have more than 100000 words"],
  [{ a: "@b @b", b: "x ".repeat(60_000) }, expect.stringContaining("more than 100000 words")],
  [{ a: "@b ".repeat(20), b: "@c ".repeat(20), c: "" }, expect.stringContaining("more than 100 files")],
])("a bad file is refused: %#", async (files, message) => {
  expect(await run("pr checkout @a", files)).toEqual(message);
});

test.each([
  [String.raw`-b C:\data\report.txt`, "a:2: a backslash is dropped"],
  [String.raw`-b "\\server\share"`, "a:2: a backslash is dropped"],
  [String.raw`-b C:\.git`, "a:2: a backslash is dropped"],
  ["—body", "long dash"],
  ["-b “Main office”", "curly quotes"],
  ["-body x", "write --body"],
  ["--body\u00a0x", String.raw`"--body\u00a0x"`],
  [String.raw`-b 'C:\data' "C:\data" C:\\data two\ words it\'s`, undefined],
])("what is pasted or typed into a file is explained: %s", async (line, message) => {
  const options = { cwd: scratch({ a: `pr checkout\n${line}` }), settings: { plugins: [argFiles()] } };
  expect((await invoke(Tool, ["@a"], options)).stderr).toEqual(message ? expect.stringContaining(message) : "");
});

test("a file may start with an alias, which may name a file, and @@ is read once", async () => {
  const cwd = scratch({ a: "co @@b", b: "7", "tool/config.toml": '[alias]\nco = "pr checkout @b"' });
  const settings = { config: true, plugins: [userAliases(), argFiles()] };
  expect(await outcome(["@a", "@b"], { cwd, env: { XDG_CONFIG_HOME: cwd }, settings })).toEqual([
    "pr checkout",
    null,
    "7",
    "@b",
    "7",
  ]);
});

test("an argument that a later command's name turns from a value into a positional names a file", async () => {
  class Dev extends Command {
    @Option({ type: "string" }) mode;
  }
  class Build extends Command {
    @Option({ type: "boolean" }) mode;
    @Positional({ type: ["string"] }) files;
    execute() {}
  }
  class Root extends Command {
    @Subcommand(Dev, { default: true }) dev;
    @Subcommand(Build) build;
  }
  const program = generate(Root, { plugins: [argFiles()] });
  const { root } = await program.parse(["--mode", "@a", "build", "@b"], { cwd: scratch({ a: "w", b: "x y" }) });
  expect(root.build.files).toEqual(["w", "x", "y"]);
});

test("TAB offers files after @ where it would name one, and warns of nothing", async () => {
  const cwd = scratch({ "flags.txt": String.raw`pr checkout C:\data`, "@fl": "", "folder/x": "" });
  const stderr = { write: jest.fn() } as never;
  const tab = async (line, plugins = [argFiles()]) =>
    (await generate(Tool, { plugins }).complete(line.split(" "), { cwd, stderr } as never)).map(({ value }) => value);
  expect(await tab("@")).toEqual(["@flags.txt", "@folder/"]);
  expect(await tab("@flags.txt @fl")).toEqual(["@flags.txt"]);
  for (const line of ["@@", "--repo @fl", "pr checkout -- @fl", "raw @fl"]) expect(await tab(line)).toEqual([]);
  expect(await tab("@fl", [])).toEqual([]);
  expect(stderr["write"]).not.toHaveBeenCalled();
});

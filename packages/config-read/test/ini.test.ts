import fc from "fast-check";
import { LineError } from "../src/line-error.js";
import { readIni } from "../src/formats/ini.js";
import { load, refusal } from "./daemon.js";

const options = { seed: 4, numRuns: 1000 };

test.each([
  ["name=~/data   ; Unix", "~/data"],
  ["name=a#b;c", "a#b;c"],
  ["name = #fff", "#fff"],
  ["name = a ;b # c", "a ;b"],
  ["name = ;", ";"],
  ["name = ; none", ""],
  ["name = 'a'", "'a'"],
  ["name = C:\\new=1", "C:\\new=1"],
  ['name = " a ; b " ; c', " a ; b "],
  ['name = "\\t\\"\\\\\\u00e9\\xc3\\xa9\\101\\U0001F600"', '\t"\\ééA😀'],
  ["name=a\nname=b", "b"],
])("%j", async (text, name) => expect((await load({ "c.ini": text })).name).toBe(name));

test.each([
  ["1", true],
  ["true", true],
  ["YES", true],
  ["on", true],
  ["", true],
  ["0", false],
  ["off", false],
])("a boolean of %j", async (text, value) => expect((await load({ "c.ini": `dry-run=${text}` })).dryRun).toBe(value));

test("a map comes from repeated keys, dotted keys or a section", async () => {
  const { label } = await load({ "c.ini": 'label=a:x:y\nlabel=b:"1 ; 2" ; note\nlabel.c.d=3\n[label]\nE = 4' });
  expect(Object.fromEntries(label)).toEqual({ a: "x:y", b: "1 ; 2", "c.d": "3", E: "4" });
});

test("an empty value is an item of a list", async () => {
  expect((await load({ "c.ini": "peer=\npeer=[::1]:80" })).peer).toEqual(["", "[::1]:80"]);
});

test.each([
  ["\ndry-run", "c.ini:2: expected key=value"],
  ["[db", "c.ini:1: expected key=value or [section]"],
  ["[ ]", "c.ini:1: expected key=value or [section]"],
  ['name="a" b', "c.ini:1: the closing quote is missing, or text follows it"],
  ['name="C:\\data"', "c.ini:1: invalid escape"],
])("%j is refused", async (text, message) => expect(await refusal({ "c.ini": text })).toContain(message));

test("any text is read, or refused with one of its own lines", () => {
  const piece = fc.constantFrom(...'[]=;#"\\ \t\n:.axu0é', "\\x", "\\U", "a=", 'a="');
  const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
    const text = pieces.join("");
    const lines = text.split("\n");
    try {
      for (const { line } of readIni(text).pairs) expect(lines[line - 1]).toMatch(/[=[]/);
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      expect(lines[error.line - 1]).toMatch(/^\s*[^\s;#]/);
    }
  });
  fc.assert(property, options);
});

test("a value survives any spacing and comment", () => {
  const space = fc.stringMatching(/^[ \t]{0,3}$/);
  const bare = fc.stringMatching(/^[a-z][a-z;#=:'\\[\]]{0,12}$/).map((text) => [text, text]);
  const quoted = fc.string({ unit: "grapheme" }).map((text) => [JSON.stringify(text), text]);
  const comment = fc.constantFrom("", " ; note", '\t# a="b"');
  const property = fc.property(space, space, fc.oneof(bare, quoted), comment, (a, b, [written, text], note) => {
    expect(readIni(`${a}key${b}=${a}${written}${note}${b}`).pairs).toMatchObject([{ key: "key", value: { text } }]);
  });
  fc.assert(property, options);
});

test.each(['peer = ["a", "b"]', "peer=['a'] #x", "peer = [1,2]", "peer = []", "peer = [a, b]", 'label = { a = "b" }'])(
  "TOML's %s is refused",
  async (text) => {
    expect(await refusal({ "c.conf": `\n${text}` })).toMatch(/c.conf:2: .* looks like TOML.*name the file .toml/);
  },
);

test("brackets that are no list stay in the value", async () => {
  const { peer } = await load({ "c.conf": 'peer=[::1]\npeer=[0-9]\npeer=[::1]:80,[::2]\npeer="[1, 2]"' });
  expect(peer).toEqual(["[::1]", "[0-9]", "[::1]:80,[::2]", "[1, 2]"]);
});

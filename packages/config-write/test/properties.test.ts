// After a write, a file reads back with that one value changed, and every line of another key has the same bytes.
import fc from "fast-check";
import { edit, readKey } from "./editing.js";

const RUNS = { seed: 26, numRuns: 80 };

const KEYS = ["name", "port", "peer", "label", "db.host", "db.user", "remote.add.fetch"];

/** The lines of a file that sets each key, with the key that each belongs to. */
const LINES = {
  "c.toml": [
    ["name", "Name  = 'old'"],
    ["port", "port=8_080"],
    ["peer", "peer = [", '  "a",', "  'b'", "]"],
    ["", "[db]"],
    ["db.host", '  "host" = """old"""'],
    ["db.user", '\tuser\t=\t"old"'],
    ["label", "[label]", 'a = "1"', 'b.org = "2"'],
    ["remote.add.fetch", "[ remote . add ]", "fetch = true"],
  ],
  "c.yaml": [
    ["name", "Name:   'old'"],
    ["port", '"port": 0x50'],
    ["peer", "peer:", "- a", "-   'b'"],
    ["", "db:"],
    ["db.host", "   host: old"],
    ["db.user", "   user: !!str old"],
    ["label", "label: {", "  a: 1,", "  b.org: 2", " }"],
    ["remote.add.fetch", "remote:", "  add: { fetch: true }"],
  ],
  "c.json": [
    ["", "{"],
    ["name", '  "Name" : "old",'],
    ["port", '  "port":80,'],
    ["peer", '  "peer": [', '    "a",', '    "b"', "  ],"],
    ["", '  "db": {'],
    ["db.host", '\t"host": "old",'],
    ["db.user", '\t"user": "old",'],
    ["", "  },"],
    ["label", '  "label": {', '    "a": "1", "b.org": "2"', "  },"],
    ["remote.add.fetch", '  "remote": { "add": { "fetch": true } },'],
    ["", "}"],
  ],
  "c.ini": [
    ["name", "Name  = old"],
    ["port", "port=80"],
    ["peer", "peer = a", 'peer="b"'],
    ["label", "label = a:1", "label.b.org = 2"],
    ["", "[db]"],
    ["db.host", 'host = "old"'],
    ["db.user", "user =", "  old"],
    ["remote.add.fetch", "[ remote.add ]", "fetch ="],
  ],
};

const ENCODINGS = {
  utf8: (text) => Buffer.from(text),
  bom: (text) => Buffer.from(`\ufeff${text}`),
  utf16le: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};

function decode(encoding, bytes) {
  if (!encoding.startsWith("utf16")) return bytes.toString().replace(/^\ufeff/, "");
  return (encoding === "utf16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le").slice(1);
}

const SYNTAX = [..."\"'\\\n\r\t #;:=,[]{}&*!|>%@`-?", "\n[db]\nhost = x", "\nport: 1", '", "port": "1', " # c", " ; c"];
const ODD = ["\0", "\x7f", "\x85", "\u2028", "\ufeff", "\ufffd", "é", "😀", "null", "no", "~", "007", "1e3", "<<", "a"];
const text = fc.oneof(
  fc.array(fc.constantFrom(...SYNTAX, ...ODD), { maxLength: 5 }).map((pieces) => pieces.join("")),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const item = fc.oneof(fc.constantFrom("a", "b"), text);
const entryName = fc.oneof(fc.constantFrom("a", "b.org"), text);

const change = fc.oneof(
  fc.tuple(fc.constantFrom("name", "db.host", "db.user"), text),
  fc.tuple(fc.constant("port"), fc.nat(65535)),
  fc.tuple(fc.constant("remote.add.fetch"), fc.boolean()),
  fc.tuple(fc.constant("peer"), fc.array(item, { minLength: 1, maxLength: 4 })),
  fc.tuple(
    fc.constant("label"),
    fc.array(fc.tuple(entryName, text), { maxLength: 3 }).map((entries) => new Map(entries)),
  ),
  fc.tuple(
    entryName.map((name) => `label.${name}`),
    text,
  ),
  fc.tuple(fc.constantFrom(...KEYS), fc.constant(undefined)),
);

function expectedTexts(key, value, before) {
  if (value === undefined) return undefined;
  if (value instanceof Map) return [...value].map(([name, each]) => `${name}=${each}`).sort();
  if (!key.startsWith("label.")) return [value].flat().map(String);
  const name = key.slice("label.".length);
  return [...(before ?? []).filter((entry) => entry.slice(0, -2) !== name), `${name}=${value}`].sort();
}

function isSubsequence(wanted, lines) {
  let found = 0;
  for (const line of lines) if (line === wanted[found]) found++;
  return found === wanted.length;
}

describe.each(Object.entries(LINES))("%s", (file, groups) => {
  const mark = file === "c.json" ? "//" : "#";
  const saved = fc.record({
    present: fc.subarray(KEYS),
    trailers: fc.infiniteStream(fc.constantFrom("", "  ", ` ${mark} note é`)),
    fillers: fc.infiniteStream(fc.constantFrom([], [], [""], [`  ${mark} port = "1",`])),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    hasLastLineEnd: fc.boolean(),
    encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  });

  test("a write changes one value, and no other line", async () => {
    const property = fc.asyncProperty(saved, change, async (how, [key, value]) => {
      const lines = groups
        .filter(([owner]) => !owner || how.present.includes(owner))
        .flatMap(([owner, ...texts]) => texts.map((line) => [owner, line + how.trailers.next().value]))
        .flatMap((line) => [...how.fillers.next().value.map((filler) => ["", filler]), line]);
      const source = lines.map(([, line]) => line).join(how.lineEnd) + (how.hasLastLineEnd ? how.lineEnd : "");
      fc.pre(/[\r\n]/.test(source));
      const before = ENCODINGS[how.encoding](source);
      const after = await edit(file, before, key, value);

      const changed = key.startsWith("label.") ? "label" : key;
      for (const each of KEYS) {
        const old = await readKey(file, before, each);
        expect([each, await readKey(file, after, each)]).toEqual([
          each,
          each === changed ? expectedTexts(key, value, old) : old,
        ]);
      }

      const result = decode(how.encoding, after);
      expect(ENCODINGS[how.encoding](result)).toEqual(after);
      expect(result.split(how.lineEnd).join("")).not.toMatch(/[\r\n]/);
      const kept = lines
        .filter(([owner, line]) => owner !== changed && !/^\s*(#|\/\/|$)/.test(line))
        .map(([, line]) => line);
      expect(isSubsequence(kept, result.split(how.lineEnd))).toBe(true);
      const comments = (whole) => whole.match(/(#|\/\/) (note é|port = "1",)/g);
      expect(comments(result)).toEqual(comments(source));
    });
    await fc.assert(property, RUNS);
  });

  test("adding a key and removing it again leaves the same bytes", async () => {
    const whole = groups.flatMap(([owner, ...texts]) => (/name|host/.test(owner) ? [] : texts)).join("\r\n");
    const property = fc.asyncProperty(fc.constantFrom("name", "db.host", "label.new"), text, async (key, value) => {
      expect(String(await edit(file, await edit(file, whole, key, value), key))).toBe(whole);
    });
    await fc.assert(property, { ...RUNS, numRuns: 20 });
  });
});

// A file that the first release read must still be read, and mean the same.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Writable } from "node:stream";
import { inspect } from "node:util";
import fc from "fast-check";
import * as today from "tagline";
import { scratch } from "#support/processes";
import { released } from "#support/released";
import { declareWith } from "../../core/test/declare.js";
import { FILES, PROGRAM } from "./generated-files.js";

const first = createRequire(__filename)(join(released(), "dist/index.entry.cjs"));
const stderr = new Writable({ write: (_chunk, _encoding, done) => done() });

/** Returns a function that reads a text with both versions. A version that refuses it has no result. */
function readers(file, unknownKeys = "error") {
  const cwd = scratch();
  const settings = { dotenv: true, config: { unknownKeys, paths: file === ".env" ? [] : [file] } };
  const programs = [first, today].map((version) => version.generate(declareWith(version, PROGRAM), settings));
  const describe = ({ root }) => inspect({ ...root }, { depth: 9, maxStringLength: 100 });
  return (text) => {
    writeFileSync(join(cwd, file), text);
    return Promise.all(programs.map((program) => program.parse([], { cwd, env: {}, stderr }).then(describe, () => {})));
  };
}

test.each(Object.entries(FILES))("generated files of %s", async (file, texts) => {
  const read = readers(file);
  let accepted = 0;
  for (const text of fc.sample(texts, { seed: 7, numRuns: 150 })) {
    // The second release began to drop the spaces around a separator.
    if (/tag\b.*(\s,|,\s|\n)/i.test(text)) continue;
    const [old, now] = await read(text);
    if (!old) continue;
    expect([text, now]).toEqual([text, old]);
    accepted++;
  }
  expect(accepted).toBeGreaterThan(30);
});

const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index)).join("");

test.each([
  ["c.ini", "an indented address", "error", () => "[mirror]\nhttp://a = primary\n  http://b = standby"],
  ["c.ini", "an indented dotted address", "error", () => "mirror.a = 1\n  mirror.http://b=2"],
  ["c.ini", "an indented unknown address", "ignore", () => "name = a\n  http://b = 2"],
  ["c.ini", "a long key", "error", () => `[mirror]\n${"k".repeat(2000)} = 1\n[other]\n${"k".repeat(2000)} = 1`],
  ["c.ini", "many separators", "error", () => `tag = ${"a,".repeat(110_000)}`],
  ["c.toml", "many dots", "error", () => rows(9000, (n) => `other${".a".repeat(50)}.k${n} = 1\n`)],
  ["c.toml", "a long number", "error", () => `name = ${"1".repeat(150_000)}`],
  ["c.yaml", "much escaped text", "error", () => `name: "\\n${"x".repeat(3_100_000)}"`],
  ["c.json", "many blanks", "error", () => `{${" ".repeat(3_100_000)}"name": "a"}`],
])("%s with %s", async (file, _title, unknownKeys, text) => {
  const [old, now] = await readers(file, unknownKeys)(text());
  expect(old).toBeDefined();
  expect(now).toBe(old);
});

// Feeds the readers that we wrote with random text, and with random patterns repeated to a great length.
// For a longer run: FUZZ_SCALE=100 FUZZ_SEED=7 npx jest test/fuzz.test.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Writable } from "node:stream";
import { splitLine } from "@tagline/words";
import { parse as dotenvParse } from "dotenv";
import fc from "fast-check";
import { generate, UsageError } from "tagline";
import { argFiles } from "tagline/plugins";
import { scratch } from "#support/processes";
import { readStatements } from "../packages/config-read/src/formats/dotenv.js";
import { declare } from "../packages/core/test/declare.js";

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const runs = (count) => ({ seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: count * SCALE });
jest.setTimeout(60_000 * SCALE);

const Tool = declare({
  options: {
    a: { type: "string", short: "a", long: "aa", config: "a", env: "A" },
    list: { type: ["string"], short: "l", separator: ",", env: "L" },
    map: { type: { map: "string" }, short: "m" },
    verbose: { type: "counter", short: "v" },
    flag: { type: "boolean", short: "f", negatable: true },
    row: { type: ["string"], short: "r", csv: true, takes: "1+" },
    host: { type: "string", short: "o", takes: "0-1", optionalValue: "x", negatable: true },
    expression: { type: ["string"], short: "e", dashValue: true },
  },
  commands: {
    sub: { slots: { words: { type: ["string"] }, rest: { type: ["string"], afterDashes: true } } },
    main: {
      tags: { default: true },
      options: { dry: { type: "boolean", short: "d" } },
      slots: { words: { type: ["string"] } },
    },
  },
});
const cwd = scratch();
const stderr = new Writable({ write: (_chunk, _encoding, done) => done() });

/** Parses a line beside one file. A refusal is a fine outcome, and any other error is a crash. */
async function parse(settings, argv, file?, text?) {
  if (file) writeFileSync(join(cwd, file), text);
  try {
    await generate(Tool, settings).parse(argv, { cwd, env: {}, stderr });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
  }
}

const INI = [
  ..."[]{}=;#:.,'\"\\ \t\nx1é",
  "\n ",
  "\na=",
  "\nlist=",
  "\nmap=k:",
  "[map]\n",
  "[sub]\n",
  "\\x",
  "\\U",
  "C:\\t",
  " # ",
];
const DOTENV = [..."=:#,'\"`\\ \t\n\nAx.", "\nA=", "\nL=", "export ", "set ", "\\n", '\\"', ": "];
const WORDS = [..."'\"\\# \t\n$`xé😀", "\\\n"];
const ARGV = [
  ...'-=,:."vfalmroedx1  ',
  " -",
  " --",
  " -- ",
  " sub ",
  " --list",
  " --map.",
  " --no-flag",
  " -v",
  " -d",
  " -r ",
  " -o ",
  " -e ",
  "aa",
];

const READERS: [name: string, pieces: string[], read: (text: string) => unknown][] = [
  ["INI", INI, (text) => parse({ config: { paths: ["c.ini"], unknownKeys: "warn" } }, ["sub"], "c.ini", text)],
  [".env", DOTENV, (text) => parse({ dotenv: true }, ["sub"], ".env", text)],
  ["words", WORDS, splitLine],
  ["the scanner", ARGV, (text) => parse({}, text.split(" "))],
  [
    "argument files",
    [...WORDS, ...ARGV, " @", " @args", " @@", "\r"],
    (text) => parse({ plugins: [argFiles()] }, ["@args"], "args", text),
  ],
];

const textOf = (pieces, minLength, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength, size: "max" }).map((all) => all.join(""));

async function millisecondsOf(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/**
 * Whether 16 times the text costs far more than 16 times as much, where a square law would give 256. It goes by CPU
 * time, which other processes do not add to, and three tries must agree.
 */
async function growsTooFast(read, [head, unit, tail], length = 100_000) {
  const cost = (size) => millisecondsOf(() => read(head + unit.repeat(size / unit.length) + tail));
  for (let tries = 0; tries < 3; tries++) {
    const long = await cost(length);
    if (long < 150 || long < 80 * (await cost(length / 16))) return false;
  }
  return true;
}

test("the check of growth tells a square law", async () => {
  expect(await growsTooFast((text) => /\s+$/.test(text), ["", " ", "x"], 32_000)).toBe(true);
});

describe.each(READERS)("%s", (_name, pieces, read) => {
  test("reads or refuses any text", () =>
    fc.assert(
      fc.asyncProperty(textOf(pieces, 0, 24), async (text) => void (await read(text))),
      runs(200),
    ));

  test("takes time in step with the length", () => {
    const pattern = fc.tuple(textOf(pieces, 0, 3), textOf(pieces, 1, 3), textOf(pieces, 0, 2));
    const property = fc.asyncProperty(pattern, async (parts) => !(await growsTooFast(read, parts)));
    return fc.assert(property, { ...runs(12), endOnFailure: true });
  });
});

test("whatever dotenv reads is read alike", () => {
  const property = fc.property(textOf(DOTENV, 0, 30), (text) => {
    const set = readStatements(text).flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]]));
    expect(Object.fromEntries(set)).toEqual(dotenvParse(text));
  });
  fc.assert(property, runs(3000));
});

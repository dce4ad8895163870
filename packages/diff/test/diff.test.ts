import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { Command, generate, Option } from "tagline";
import { manifest } from "tagline/manifest";
import {
  chooser,
  COMMANDS,
  instancesOf,
  LONGS,
  programOf,
  randomCommand,
  randomOption,
  randomPath,
  randomSettings,
  randomSlot,
  SHORTS,
} from "../../manifest/test/trees.js";
import { compareManifests } from "../src/compare.js";
import { readManifest } from "../src/read.js";
import { changesBetween, manifestFor } from "./changes.js";

const RUNS = Number(process.env.RUNS ?? 400);

/** Changes one thing in a program's spec or its settings. */
function mutate(random, root, settings) {
  const { one, maybe } = random;
  const spec = one(randomPath(random, root).specs);
  const [options, slots, commands] = [spec.options, spec.slots, spec.commands].map((each) => Object.keys(each));
  const option = spec.options[one(options)] ?? {};
  const field = one([option, option, spec.slots[one(slots)] ?? option]);
  const child = spec.commands[one(commands)];
  const toggle = (tags, tag, value: unknown = true) => (tags[tag] = tags[tag] ? undefined : value);
  const borrow = (tags, other) => ((tag) => (tags[tag] = other[tag]))(one(Object.keys(other)));
  one([
    () => (spec.options[one(LONGS)] ??= randomOption(random)),
    () => (spec.options[one(LONGS)] ??= randomOption(random)),
    () => delete spec.options[one(options)],
    () => borrow(option, randomOption(random)),
    () => borrow(spec.slots[one(slots)] ?? {}, randomSlot(random)),
    () => toggle(option, "aliases", [one([...LONGS, ...SHORTS, "1"])]),
    () => toggle(option, one(["xor", "and"]), "set"),
    () => ((kind) => options.forEach((name) => toggle(spec.options[name], kind, "set")))(one(["xor", "and"])),
    () => toggle(option, one(["requires", "conflicts"]), [`--${one(LONGS)}`]),
    () => toggle(option, "hidden"),
    () => toggle(field, "required"),
    () => toggle(field, "choices", one([["a"], ["a", "1"], [1], [1, 2]])),
    () => (field[one(["min", "max"])] = maybe(0.8, one([1, 2]))),
    () => (spec.slots[`slot${slots.length}`] = randomSlot(random)),
    () => delete spec.slots[one(slots)],
    () => (spec.slots = Object.fromEntries(Object.entries(spec.slots).reverse())),
    () => (spec.commands[one(COMMANDS)] ??= randomCommand(random, 2)),
    () => delete spec.commands[one(commands)],
    () => child && toggle(child.tags, one(["default", "hidden"])),
    () => child && toggle(child.tags, "aliases", [one([...COMMANDS, "a"])]),
    () =>
      child &&
      Object.keys(child.options)
        .slice(0, 1)
        .forEach((name) => (spec.options[name] ??= child.options[name]) && delete child.options[name]),
    () => toggle(spec.tags, one(["extraArgs", "ignoreUnknown", "stopAtPositional"])),
    () => toggle(spec, "runs"),
    () => toggle(settings, "abbreviations"),
  ])();
}

const VALUES = ["a", "1", "2", "3", "-1", "1s", "2s", "k=1", "k=a", "k::1", "a,1", "", "ad", "@@a", ...COMMANDS];

/** Mostly a line that follows the tree, with some words that do not. */
function randomLine(random, root) {
  const { one, maybe, some } = random;
  const { names, specs } = randomPath(random, root);
  const value = (tags = one([{ type: "string" }, { type: "integer" }])) => {
    const { type, delimiter = "=" } = tags;
    const item =
      { integer: one(["1", "2", "3", "-1"]), duration: one(["1s", "0"]) }[[type].flat()[0].map ?? [type].flat()[0]] ??
      one(VALUES);
    return [type].flat()[0].map ? `k${delimiter}${item}` : item;
  };
  const option = () => {
    const [long, tags] = one(Object.entries(one(specs).options)) ?? [one(LONGS), { type: "boolean" }];
    const name = one([
      `--${long}`,
      `--${long}`,
      `--${long}`,
      `--no-${long}`,
      `--${long.slice(0, one([1, 2]))}`,
      `-${tags.short ?? "a"}`,
      `--${one(LONGS)}`,
    ]);
    if (/boolean|counter/.test(tags.type) || name.startsWith("--no-")) return [name];
    return one([[`${name}=${value(tags)}`], [name, value(tags)], [name, ...some(3, () => value(tags))]]);
  };
  return specs
    .slice(0, maybe(0.2, one([1, 2])) as number)
    .flatMap((spec, depth) => [
      ...(depth && !(spec.tags.default && maybe(0.6))
        ? [maybe(0.15, names[depth - 1].slice(0, one([1, 2, 3]))) ?? names[depth - 1]]
        : []),
      ...some(2, option).flat(),
      ...(maybe(0.1) ? ["--"] : []),
      ...Object.values<{ required }>(spec.slots).flatMap((slot) => [
        ...(slot.required ? [value(slot)] : []),
        ...some(1, () => value(slot)),
      ]),
      ...(maybe(0.15) ? [value()] : []),
      ...(maybe(0.15) ? option() : []),
    ]);
}

/** What a line means: its command, its spare words, and the value of each field that the old version has. */
async function meaningOf(program, line, oldRoot, newRoot) {
  const parsed = await program.parse(line, { env: {} }).catch(() => undefined);
  if (!parsed || ["help", "completion"].includes(parsed.path[0])) return undefined;
  const instances = instancesOf(parsed);
  const along = (root) => parsed.path.reduce((specs, name) => [...specs, specs.at(-1)?.commands[name]], [root]);
  const specs = along(newRoot);
  const values = along(oldRoot).map((old, depth) =>
    Object.keys({ ...old?.options, ...old?.slots }).map((field) => {
      // An option that has moved up is its parent's.
      const owner = specs.findLastIndex((spec, at) => at <= depth && field in { ...spec?.options, ...spec?.slots });
      return instances[owner]?.[field];
    }),
  );
  return { path: parsed.path, args: parsed.args, values };
}

test("over random changes, a line that the parser reads differently is never called compatible", async () => {
  const counts = { compatible: 0, lines: 0, breaking: 0, shown: 0 };
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.integer())), async (seed) => {
    const build = (changes) => {
      const random = chooser(seed);
      const [spec, settings] = [randomCommand(random), randomSettings(random)];
      // Earlier changes give the old version what a later one can take away.
      for (let count = 0; count < changes; count++) mutate(random, spec, settings);
      return { spec, settings, program: programOf(spec, settings) };
    };
    const [old, now] = seed % 2 ? [build(2), build(3)] : [build(3), build(2)];
    if (!old.program || !now.program) return;
    const changes = compareManifests(await manifest(old.program), await manifest(now.program));
    const isBreaking = changes.some((change) => change.isBreaking);
    counts[isBreaking ? "breaking" : "compatible"]++;
    const random = chooser(~seed);
    for (let count = 0; count < 40; count++) {
      const line = randomLine(random, old.spec);
      const before = await meaningOf(old.program, line, old.spec, old.spec);
      if (!before) continue;
      counts.lines++;
      const after = await meaningOf(now.program, line, old.spec, now.spec);
      if (isDeepStrictEqual(before, after)) continue;
      if (!isBreaking)
        throw new Error(
          JSON.stringify({
            line,
            before,
            after,
            changes,
            old: [old.spec, old.settings],
            now: [now.spec, now.settings],
          }),
        );
      return void counts.shown++;
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 14), numRuns: RUNS });
  if (process.env.RUNS) console.log(counts);
  // Calling everything breaking must not pass: a line has to bear out many such verdicts.
  expect(counts.shown).toBeGreaterThan(counts.breaking / 3);
  expect(counts.lines).toBeGreaterThan(counts.compatible * 5);
}, 600_000);

const text = { type: "string" };
const flag = { type: "boolean" };
const custom = (name) => ({ name, parse: Number });
const it = (tags) => ({ options: { it: { ...text, ...tags } } });

test.each([
  [{ commands: { a: {}, b: {} } }, { commands: { a: {} } }, "! demo b: was removed"],
  [{ commands: { a: {} } }, { commands: { a: {}, b: {} } }, "+ demo b: is new"],
  [{ commands: { a: { tags: { aliases: ["x"] } } } }, { commands: { a: {} } }, '! demo a: "x" no longer works'],
  [{ commands: { a: {} } }, { commands: { b: { tags: { aliases: ["a"] } } } }, '+ demo b: gained the name "b"'],
  [it({}), {}, "! demo --it: was removed"],
  [{}, it({}), "+ demo --it: is new"],
  [{}, it({ required: true }), "! demo --it: is new, and required"],
  [it({ short: "i" }), it({}), '! demo --it: "-i" no longer works'],
  [it({}), { options: { that: { ...text, aliases: ["it"] } } }, '+ demo --it: gained the name "--that"'],
  [it({}), it({ required: true }), "! demo --it: is now required"],
  [it({ required: true }), it({}), "+ demo --it: is no longer required"],
  [it({ choices: ["a", "b"] }), it({ choices: ["a"] }), '! demo --it: lost the choice "b"'],
  [it({ choices: ["a"] }), it({ choices: ["a", "b"] }), '+ demo --it: gained the choice "b"'],
  [it({ env: ["A", "B"] }), it({ env: "A" }), '! demo --it: lost the variable "B"'],
  [
    it({ type: "duration", max: "2m" }),
    it({ type: "duration", max: "30s" }),
    '! demo --it: max changed from "2m" to "30s"',
  ],
  [
    it({ type: "bytes", max: "9KB" }),
    it({ type: "bytes", max: "1MB" }),
    '+ demo --it: max changed from "9KB" to "1MB"',
  ],
  [it({ type: "uint8" }), it({ type: "integer" }), '+ demo --it: type changed from "uint8" to "integer"'],
  [it({ initial: "a" }), it({ initial: "b" }), '! demo --it: default changed from "a" to "b"'],
  [
    { commands: { a: { tags: { raw: true, default: true } } } },
    { ...it({}), commands: { a: { tags: { raw: true, default: true } } } },
    ['! demo --it: "--it" is no longer passed on to the command', "+ demo --it: is new"],
  ],
  [it({ description: "a" }), it({ description: "b" }), []],
  [
    { slots: { a: text, b: text } },
    { slots: { b: text, a: text } },
    ["! demo <A>: moved from place 1 to 2", "! demo <B>: moved from place 2 to 1"],
  ],
  [{ slots: { a: text } }, { slots: { a: text, b: text } }, "+ demo <B>: is new"],
  [{ slots: { a: text } }, { slots: { b: text } }, '+ demo <A>: name changed from "A" to "B"'],
  [{ commands: { a: it({}) } }, { ...it({}), commands: { a: {} } }, "+ demo a --it: is now demo --it"],
  [
    { ...it({}), commands: { a: {} } },
    { ...it({}), commands: { a: it({}) } },
    ['! demo --it: "--it" now means something else after "demo a"', "+ demo a --it: is new"],
  ],
  [
    { options: { a: { ...flag, required: true, xor: "s" } } },
    { options: { a: { ...flag, required: true, xor: "s" }, b: { ...flag, required: true, xor: "s" } } },
    "+ demo --b: is new",
  ],
  [
    { options: { a: flag, b: flag } },
    { options: { a: { ...flag, requires: ["--b"] }, b: flag } },
    "! demo --a: now needs --b",
  ],
  [
    { ...it({}), settings: { abbreviations: true } },
    { options: { it: text, is: text }, settings: { abbreviations: true } },
    ['! demo --it: the abbreviation "--i" no longer works', "+ demo --is: is new"],
  ],
  [it({ type: custom("uint8") }), it({ type: "integer" }), '! demo --it: type changed from "uint8" to "integer"'],
  [it({ type: "integer" }), it({ type: custom("integer") }), "! demo --it: is now of a custom type"],
  [it({}), it({ project: true }), "+ demo --it: is now read from a project's config file"],
  [it({ project: true }), it({}), "! demo --it: is no longer read from a project's config file"],
  [
    it({ optionalValue: "true" }),
    it({ optionalValue: true }),
    '! demo --it: optionalValue changed from "true" to true',
  ],
  [{}, { tags: { helpIfEmpty: true } }, "! demo: is now showing help when nothing follows it"],
  [
    { commands: { a: {} } },
    { commands: { a: {} }, tags: { helpIfEmpty: true } },
    "+ demo: is now showing help when nothing follows it",
  ],
  [
    { tags: { effect: "destroy", confirm: false } },
    { tags: { effect: "destroy" } },
    "! demo: is now confirmed by safeguards",
  ],
  [{}, { tags: { confirm: false } }, "+ demo: is no longer confirmed by safeguards"],
  [
    { options: { x: flag, y: { ...flag, short: "x" }, z: { ...flag, requires: ["--x"] } } },
    { options: { x: flag, y: { ...flag, short: "x" }, z: { ...flag, requires: ["-x"] } } },
    ["! demo --z: now needs --y", "+ demo --z: no longer needs --x"],
  ],
])("%j to %j", async (old, now, expected) => {
  expect(changesBetween(await manifestFor(old), await manifestFor(now))).toEqual([expected].flat());
});

test("a callback that becomes eager no longer lets the command run", async () => {
  const version = (eager) => {
    class Tool extends Command {
      @Option({ eager }) license() {}
    }
    return manifest(generate(Tool));
  };
  expect(changesBetween(await version(false), await version(true))).toEqual([
    "! tool --license: is now run in place of the command",
  ]);
});

test("the keys that a released manifest lacks are not changes", async () => {
  const now = await manifestFor({
    options: { a: { type: custom("percent") }, b: { ...text, optionalValue: true } },
    slots: { c: text },
  });
  const newKeys = ["customType", "trueIfBare", "project", "eager", "helpIfEmpty", "confirm"];
  const stored = JSON.stringify(now, (key, value) => (newKeys.includes(key) ? undefined : value));
  expect(changesBetween(readManifest(stored, "old.json"), now)).toEqual([]);
});

const RELEASED = readFileSync(join(__dirname, "../../../api/tagline.manifest.json"), "utf8");

test.each([
  ["", "JSON"],
  ["null", "no manifestVersion"],
  ['{"manifestVersion":2}', "is 2, not 1"],
  [RELEASED.replace('"longs"', '"names"'), "command.options[0].longs is not a list"],
])("a file that is no manifest is refused by name (%#)", (content, reason) => {
  expect(() => readManifest(content, "old.json")).toThrow(/^cannot read "old.json" as a manifest: /);
  expect(() => readManifest(content, "old.json")).toThrow(reason);
});

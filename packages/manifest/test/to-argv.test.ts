import fc from "fast-check";
import { generate, Option, Plugin, UsageError } from "tagline";
import { toArgv } from "tagline/manifest";
import { declare } from "../../core/test/declare.js";
import { chooser, instancesOf, programOf, randomCommand, randomPath, randomSettings } from "./trees.js";

const RUNS = Number(process.env.RUNS ?? 1500);
const demo = (spec, settings = {}) => generate(declare(spec), { name: "demo", ...settings });
const option = (tags, value) => toArgv(demo({ options: { it: tags } }), [], { it: value });
const slot = (tags, value) => toArgv(demo({ slots: { it: tags } }), [], { it: value });

const AWKWARD = [
  "a",
  "b c",
  "",
  "-",
  "--",
  "--all",
  "-a",
  "-1",
  "/a",
  "@f",
  "@@",
  "a,b",
  '"',
  "k=v",
  "k:v",
  "add",
  "help",
  "é\n",
];

function randomValue({ one, some }, { type }) {
  const item = (name) =>
    one(
      { string: AWKWARD, boolean: [true, false], counter: [0, 3], integer: [0, 7, -7], duration: [0, 90_500, -1000] }[
        name
      ],
    );
  if (typeof type === "string") return item(type);
  return Array.isArray(type) ? some(4, () => item(type[0])) : new Map(some(3, () => [one(AWKWARD), item(type.map)]));
}

test("over random trees, the words parse back to the values, or there are none", async () => {
  const counts = { given: 0, refused: 0 };
  const property = fc.asyncProperty(fc.noBias(fc.integer()), async (seed) => {
    const random = chooser(seed);
    const spec = randomCommand(random);
    const program = programOf(spec, randomSettings(random));
    if (!program) return;
    const { names, specs } = randomPath(random, spec);
    const chosen = specs.map(({ options, slots }) =>
      Object.entries<{ required }>({ ...options, ...slots })
        .filter(([, tags]) => tags.required || random.maybe(0.6))
        .map(([field, tags]) => [field, randomValue(random, tags)]),
    );
    // `add.name` would be the nearer of two commands called add.
    if (names[0] && names[0] === names[1]) return;
    const values = chosen.flatMap((pairs, depth) =>
      pairs.map(([field, value]) => [`${["demo", ...names][depth]}.${field}`, value]),
    );
    const words = await toArgv(program, names, Object.fromEntries(values)).catch((error) =>
      expect(error).toBeInstanceOf(UsageError),
    );
    counts[words ? "given" : "refused"]++;
    if (!words) return;

    const parsed = await program.parse(words, { env: {} });
    expect([parsed.path, parsed.args]).toEqual([names, []]);
    for (const [depth, instance] of instancesOf(parsed).entries()) {
      const given = new Map(chosen[depth]);
      for (const [field, { type, initial }] of Object.entries<{ type; initial }>({
        ...specs[depth].options,
        ...specs[depth].slots,
      })) {
        const empty =
          type === "counter" ? 0 : type.map && !Array.isArray(type) ? new Map() : Array.isArray(type) ? [] : undefined;
        expect(instance[field]).toEqual(given.get(field) ?? initial ?? empty);
      }
    }
  });
  await fc.assert(property, { seed: 14, numRuns: RUNS });
  expect(counts.given).toBeGreaterThan(counts.refused);
  expect(counts.refused).toBeGreaterThan(RUNS / 20);
});

test.each([
  [{ type: "string" }, "--force", ["--it=--force"]],
  [{ type: "string", long: false, short: "i" }, "=", ["-i=="]],
  [{ type: "string", fromFile: true }, "@me", ["--it=@@me"]],
  [{ type: "string", negatable: true, initial: "a" }, null, ["--no-it"]],
  [{ type: "string" }, undefined, []],
  [{ type: "boolean" }, true, ["--it"]],
  [{ type: "boolean" }, false, ["--it=false"]],
  [{ type: "boolean", negatable: "other" }, false, ["--other"]],
  [{ type: "counter" }, 3, ["--it=3"]],
  [{ type: "duration" }, 90_000, ["--it=1m30s"]],
  [{ type: "duration" }, "90s", ["--it=90s"]],
  [{ type: "integer", base: 8 }, 0o755, ["--it=755"]],
  [{ type: "int64" }, 5, ["--it=5"]],
  [{ type: "date" }, new Date("2030-01-31"), ["--it=2030-01-31"]],
  [{ type: "hex" }, Buffer.from([1, 255]), ["--it=01ff"]],
  [{ type: "json" }, "5", ['--it="5"']],
  [{ type: "json" }, null, ["--it=null"]],
  [{ type: { name: "base64", parse: atob, format: btoa } }, "hi", ["--it=aGk="]],
  [{ type: { name: "pair", parse: (text) => text.split("/"), format: (pair) => pair.join("/") } }, "a/b", ["--it=a/b"]],
  [{ type: ["string"], csv: true }, ["a", 'b, "c"', ""], ['--it=a,"b, ""c""",""']],
  [{ type: ["string"], separator: ",", initial: ["a"] }, [], ["--it="]],
  [{ type: ["string"], takes: "2-3" }, ["a", "b", "c", "-d", "e"], ["--it", "a", "b", "c", "--it=-d", "e"]],
  [{ type: { map: "string" } }, { a: "b=c" }, ["--it=a=b=c"]],
  [{ type: { map: "string" } }, { "eks:cluster": "prod" }, ["--it.eks:cluster=prod"]],
  [{ type: { map: "string" }, fromFile: true }, new Map([["@k", "@v"]]), ["--it=@@k=@@v"]],
])("an option %j takes %p", async (tags, value, words) => expect(await option(tags, value)).toEqual(words));

test.each([
  [{ type: "string" }, 5, "it is no string"],
  [{ type: "string" }, "a\0", "no word can"],
  [{ type: "string", initial: "a" }, null, "nothing on a line empties it"],
  [{ type: "path" }, "~/notes", "reads back as another path"],
  [{ type: "integer" }, 1.5, "expected an integer"],
  [{ type: "integer", max: 3 }, 4, "at most 3"],
  [{ type: "bytes" }, 1e-9, "expected a size"],
  [{ type: "regexp" }, /a/i, "reads back as another regexp"],
  [{ type: "json" }, { when: new Date(0) }, "reads back as another json"],
  [{ type: ["string"] }, "a", "it is no list"],
  [{ type: ["string"], required: "2+" }, ["a"], "at least 2"],
  [{ type: ["string"], separator: "," }, ["a,b"], "would be split"],
  [{ type: ["string"], takes: "2-2" }, ["a", "--it"], "would be split"],
  [{ type: { map: "string" } }, { "a=b": "c" }, "would be split"],
])("an option %j refuses %p", (tags, value, message) => expect(option(tags, value)).rejects.toThrow(message));

test("a slot's word is never an option, a command or a file", async () => {
  expect(await slot({ type: "string" }, "--help")).toEqual(["--", "--help"]);
  expect(await slot({ type: "integer" }, -5)).toEqual(["-5"]);
  expect(await slot({ type: "string", fromFile: true }, "@me")).toEqual(["--", "@@me"]);
  expect(await slot({ type: ["string"], afterDashes: true }, ["ls", "--"])).toEqual(["--", "ls", "--"]);
  const program = demo({ slots: { it: { type: "string" } }, commands: { add: {} } });
  program.find().hooks.execute = () => {};
  expect(await toArgv(program, [], { it: "add" })).toEqual(["--", "add"]);
  await expect(toArgv(program, "add", { it: "add" })).rejects.toThrow(UsageError);
});

test("a word that an earlier slot would take is refused, also where a variable frees the later one", async () => {
  const program = demo({
    slots: { first: { type: "string" }, lastOne: { type: "string", required: true, env: "LAST" } },
  });
  expect(await toArgv(program, [], { "last-one": "a" }, { env: {} })).toEqual(["a"]);
  await expect(toArgv(program, [], { "last-one": "a" }, { env: { LAST: "b" } })).rejects.toThrow(
    "taken for something else",
  );
});

test("keys reach parents, plugins and default commands, and the nearest wins", async () => {
  class Timing extends Plugin {
    @Option() timing = false;
  }
  const name = { type: "string" };
  const list = {
    tags: { default: true },
    options: { name, label: { type: "string", long: "file" } },
    slots: { file: name },
  };
  const program = demo({ options: { name: { ...name, local: true } }, commands: { list } }, { plugins: [Timing] });
  expect(
    await toArgv(program, [], { name: "a", "demo.name": "b", timing: true, file: "c", "file-argument": "d" }),
  ).toEqual("--name=b --timing list --name=a --file=c d".split(" "));
  await expect(toArgv(program, [], { nmae: "a" })).rejects.toMatchObject({
    kind: "unknown-option",
    hint: "did you mean name?",
  });
  await expect(toArgv(program, [], { help: true })).rejects.toMatchObject({ kind: "unknown-option" });
  await expect(toArgv(program, ["lsit"])).rejects.toMatchObject({ kind: "unknown-command" });
});

test("what is missing is left to the run, a conflict is not, and no error shows a secret", async () => {
  const flag = { type: "boolean", xor: "mode" };
  const pin = { type: "integer", secret: true, required: true };
  const program = demo({ options: { fast: flag, slow: flag, pin } });
  expect(await toArgv(program, [], { fast: true })).toEqual(["--fast"]);
  await expect(toArgv(program, [], { fast: true, slow: true })).rejects.toMatchObject({ kind: "conflict" });
  await expect(toArgv(program, [], { pin: "hunter2" })).rejects.toMatchObject({
    message: expect.not.stringContaining("hunter2"),
  });
});

test("a plugin that would rewrite a value is seen, unless the run will not ask it", async () => {
  class Shout extends Plugin {
    rewrite = (argv) => argv.map((word) => word.replace("a", "A"));
  }
  const program = demo({ slots: { it: { type: "string" } } }, { plugins: [Shout] });
  await expect(toArgv(program, [], { it: "a" })).rejects.toThrow(UsageError);
  expect(await toArgv(program, [], { it: "a" }, { rewrite: false })).toEqual(["a"]);
});

// Random programs and half-typed lines, for the tests that compare two ways of completing.
import fc from "fast-check";
import { completionHost, createGrammar, createProgram, startInspection } from "@tagline/runtime";
import { findSuggestions } from "@tagline/completion";
import { load } from "@tagline/core";
import { Command, DefinitionError } from "tagline";
import { declare } from "../../core/test/declare.js";

const maybe = (arbitrary, freq = 3) =>
  fc.oneof({ arbitrary, weight: 1 }, { arbitrary: fc.constant(undefined), weight: freq });
const yes = (freq?) => maybe(fc.constant(true), freq);
const some = (names, value, most) =>
  fc.dictionary(fc.constantFrom(...names), value, { maxKeys: most, noNullPrototype: true });

const VALUES = ["red", "rose", "a b", "it's", "é*", "$x", "-5", "-x", "k:v", "\\E", "x&y", "r,s", "@at"];
const choices = fc.subarray(VALUES, { minLength: 1 });
const source = fc.oneof(
  fc.record({ choices }),
  fc.record({ complete: fc.oneof(choices, fc.constantFrom("file", "directory", { extensions: ["txt", ".md"] })) }),
  fc.constant({}),
);
const merged = (...parts) => fc.tuple(...parts).map((each) => Object.assign({}, ...each));

const option = merged(
  fc.record({
    short: maybe(fc.constantFrom("a", "b", "h", "1", "é"), 1),
    xor: maybe(fc.constantFrom("x", "y"), 2),
    hidden: yes(9),
    local: yes(),
    deprecated: yes(12),
    conflicts: maybe(fc.constant(["--beta"]), 12),
    aliases: maybe(fc.constantFrom(["also"], [{ name: "ancient", deprecated: true }]), 8),
    description: maybe(fc.constant("it's $(so)")),
  }),
  fc.oneof(
    fc.record({ type: fc.constant("boolean"), negatable: yes(1) }),
    fc.constant({ type: "counter" }),
    merged(source, fc.record({ type: fc.constant("string"), optionalValue: maybe(fc.constant("red")) })),
    merged(
      source,
      fc.record({
        type: fc.constant("string"),
        dashValue: yes(),
        negatable: yes(),
        fromFile: yes(),
      }),
    ),
    merged(
      source,
      fc.constantFrom(
        { type: "string", takes: "0-1", optionalValue: "red" },
        { type: ["string"], takes: "2-2" },
        { type: ["string"], takes: "1+" },
        { type: ["string"], csv: true },
        { type: { map: "string" }, delimiter: "=" },
      ),
    ),
    merged(
      source,
      fc.record({
        type: fc.constantFrom(["string"], { map: "string" }, { map: "boolean" }),
        separator: maybe(fc.constant(","), 1),
        required: maybe(fc.constant("0-2"), 1),
      }),
    ),
  ),
);

const slot = merged(
  source,
  fc.record({
    hidden: yes(9),
    skipInvalid: yes(9),
    afterDashes: yes(9),
    fromFile: yes(9),
    when: maybe(
      fc.constant((self) => !self.all),
      12,
    ),
  }),
  fc.record({ env: maybe(fc.constantFrom("FILLED", "UNFILLED"), 9) }),
  fc.oneof(
    fc.record({ type: fc.constant("string"), required: yes(1) }),
    fc.record({ type: fc.constant(["string"]), required: fc.constantFrom(undefined, true, "1-2") }),
  ),
);

const command = (depth) =>
  fc.record({
    options: some(["all", "alpha", "beta", "help", "color"], option, 4),
    slots: some(["first", "second", "third"], slot, depth ? 1 : 3),
    define: fc.record({ stopAtPositional: yes(6), extraArgs: yes(6), raw: yes(20) }),
    tags: fc.record({ default: yes(), hidden: yes(9), deprecated: yes(12), aliases: maybe(fc.constant(["rm"]), 6) }),
    commands: depth ? some(["run", "remote", "add"], command(depth - 1), 3) : fc.constant({}),
  });

const settings = fc.record({
  name: fc.constant("demo"),
  optionStyle: fc.constantFrom("gnu", "gnu", "gnu", "go", "windows"),
  abbreviations: yes(),
  topicSeparator: maybe(fc.constant(":"), 5),
});

class Runnable extends Command {
  execute() {}
}

const NAMES = [
  "run",
  "remote",
  "add",
  "run",
  "remote",
  "add",
  "rm",
  "remote:add",
  "re",
  "help",
  "completion",
  "red",
  "-5",
  "-1s",
  "",
];
const OPTIONS = [
  "--all",
  "--alpha",
  "--beta",
  "--color",
  "--help",
  "--al",
  "--be",
  "-a",
  "-b",
  "-h",
  "-1",
  "-é",
  "-ab",
];
const OTHERS = [
  "--",
  "--no-all",
  "--beta.k",
  "--no-beta",
  "--all=off",
  "--beta=red,rose",
  "-ba=0",
  "-all",
  "/all",
  "/b:red",
  "/tmp",
];
const STARTS = [
  "",
  "r",
  "R",
  "--A",
  "a ",
  "é",
  "-",
  "--",
  "--a",
  "--no",
  "/",
  "/a",
  "dir/",
  ".",
  "..",
  "~",
  "~/",
  "k:",
  "\\E",
  "red,",
  "@",
  "remote:",
  "--beta.",
];
const typed = fc.constantFrom(...NAMES, ...OPTIONS, ...OTHERS);
const last = fc.oneof(
  fc.constantFrom("", "-"),
  fc.constantFrom(...STARTS, ...OPTIONS),
  fc
    .tuple(
      fc.constantFrom("--all=", "--alpha=", "--beta=", "-a", "-b=", "-ab", "/all:"),
      fc.constantFrom("", "", ...STARTS),
    )
    .map((parts) => parts.join("")),
);
const line = fc.tuple(fc.array(typed, { maxLength: 4 }), last).map(([before, word]) => [...before, word]);

export const FILES = { "a b.txt": "", "read.md": "", "rest.js": "", ".hidden": "", "dir/é.txt": "", "-dash": "" };

/** Whether a program can run. `check` asks more, such as an `execute` in every leaf. */
async function loads(Root, written) {
  const loadAll = async (node) => {
    await load(node);
    for (const child of node.commands) await loadAll(child);
  };
  try {
    await loadAll(createGrammar(Root, written).root);
    return true;
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}

/** Sound programs, each with lines to complete. */
export async function samples(seed, count, lines) {
  const drawn = fc.sample(
    fc.tuple(fc.oneof(command(0), command(1), command(1), command(2), command(2)), settings, fc.boolean()),
    {
      seed,
      numRuns: count * 40,
    },
  );
  const sound: any[] = []; // eslint-disable-line @typescript-eslint/no-explicit-any
  for (const [spec, written, runs] of drawn as never[][]) {
    const Root = declare(spec, runs ? Runnable : Command);
    // Most large programs have a mistake somewhere, so they would be rare without a share of their own.
    if (sound.length % 3 && !Object.keys(spec["commands"]).length) continue;
    if (!(await loads(Root, written))) continue;
    const grammar = createGrammar(Root, written);
    const program = createProgram(grammar);
    const offers = async (argv, io, anyCase = false) => {
      const host = completionHost(startInspection(program, grammar, argv, io));
      return (await findSuggestions(host, argv, { anyCase })).suggestions;
    };
    const argvs = fc.sample(line, { seed: seed + sound.length, numRuns: lines });
    if (sound.push({ spec, grammar, program, offers, argvs }) === count) break;
  }
  expect(sound).toHaveLength(count);
  return sound;
}

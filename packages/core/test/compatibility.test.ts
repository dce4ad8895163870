// Compares today's parser with the released one. For a longer run: PROGRAMS=20000 npx jest compatibility
import { createRequire } from "node:module";
import { join } from "node:path";
import * as tagline from "tagline";
import { released } from "#support/released";
import { declareWith } from "./declare.js";
import { randomProgram } from "./random-programs.js";

const PROGRAMS = Number(process.env.PROGRAMS ?? 120);

/** A function from a line to its values or its error's kind. */
function parserOf(version, { spec, settings }) {
  const Root = declareWith(version, spec);
  let program;
  const asData = (_, value) => (value?.constructor?.name === "Map" ? [...value] : value);
  return async (argv, env) => {
    try {
      program ??= version.generate(Root, { name: "demo", ...settings });
      const { root, path, args } = await program.parse(argv, { env });
      return { values: JSON.stringify({ root, path, args }, asData), path: path.join(" ") };
    } catch (error) {
      if (!error.kind || error.kind === "definition") throw error;
      return { kind: error.kind };
    }
  };
}

const isSame = (a, b) => a.values === b.values && a.kind === b.kind;

/** Whether a word names a child of a command that has a default child. */
function namesSibling({ commands }, word, abbreviations) {
  const children = Object.values<{ tags; commands }>(commands);
  const isNamed = ({ tags }) => tags.name === word || (abbreviations && word && tags.name.startsWith(word));
  if (children.some(({ tags }) => tags.default) && children.some(isNamed)) return true;
  return children.some((child) => namesSibling(child, word, abbreviations));
}

/** The lines in which names of siblings have moved in front of an option, as `build --force` for `--force build`. */
function reordered({ spec, settings }, argv, from = 0) {
  return argv.flatMap((word, index) => {
    if (index < from || !namesSibling(spec, word, settings.abbreviations)) return [];
    const places = [...argv.keys()].filter((place) => place < index && /^[-/]/.test(argv[place]));
    const moved = places.map((place) => argv.toSpliced(index, 1).toSpliced(place, 0, word));
    return moved.flatMap((line) => [line, ...reordered({ spec, settings }, line, index + 1)]);
  });
}

function mixesSets({ options, commands }) {
  const isInBoth = ({ xor, and }) => xor?.length && and;
  return Object.values(options).some(isInBoth) || Object.values(commands).some(mixesSets);
}

/** Why a line may now give something else, if it may. */
async function excuse(program, { argv, env }, before, after, parse) {
  if (before.kind && after.values) return "now parses";
  for (const line of reordered(program, argv)) {
    // The sibling may refuse the options. A `local` one means something else once the name has moved in front of it.
    const outcome = after.values && (await parse(line, env));
    const isChosen = !outcome || isSame(outcome, after) || (outcome.path === after.path && after.path !== before.path);
    if (isChosen) return "chooses a sibling";
  }
  if (before.values) return undefined;
  // What the released version stopped at is no longer a mistake, so the line's next mistake shows.
  const hasText = argv.some((word) => /^--?[^\p{L}_-]|^---|^[-/][^=]*\.[ab]/u.test(word));
  if (hasText && ["unknown-option", "missing-value"].includes(before.kind)) return "has dashed text or a map's key";
  return mixesSets(program.spec) ? "has xor and and together" : undefined;
}

test(
  `lines of ${PROGRAMS} random programs keep their values, and errors their kinds`,
  async () => {
    const old = createRequire(__filename)(join(released(), "dist/index.entry.cjs"));
    const counts: Record<string, number> = {};
    const changed: unknown[] = [];
    for (let seed = 1; seed <= PROGRAMS; seed++) {
      const program = randomProgram(seed, 30);
      const [parseOld, parseNew] = [old, tagline].map((version) => parserOf(version, program));
      for (const line of program.lines) {
        const [before, after] = [await parseOld(line.argv, line.env), await parseNew(line.argv, line.env)];
        const same = before.values ? "same values" : "same kind";
        const verdict = isSame(before, after) ? same : await excuse(program, line, before, after, parseNew);
        if (verdict) counts[verdict] = (counts[verdict] ?? 0) + 1;
        else changed.push({ seed, ...line, before, after });
      }
    }
    if (process.env.PROGRAMS) console.log(counts);
    expect(changed.slice(0, 10)).toEqual([]);
    expect(counts["same values"]).toBeGreaterThan(PROGRAMS * 5);
    expect(counts["chooses a sibling"]).toBeGreaterThan(0);
  },
  1000 * PROGRAMS,
);

// Random programs that use only the released tags, and random lines for them.

const LONGS = ["force", "format", "env", "env.a", "port", "no-cache", "tag", "2fa", "@at", "é"];
const SHORTS = ["f", "e", "p", "t", "h", "4", "?"];
const COMMANDS = ["build", "bundle", "dev", "run", "org:list"];
const VALUES = ["a", "b", "1", "0", "k=v", "k:v=w", "a,b", "", "-", "-5", "-1h", "@x", "/tmp/x", "/x", "true"];

/** Words that begin with a dash and are no option by their looks. */
const DASHED_TEXT = ["- fixed", "-122.4,37.7", "-----BEGIN", "-5x", "--1", "--=", "-@"];

const KINDS = [
  { type: "boolean" },
  { type: "boolean", negatable: true },
  { type: "counter" },
  { type: "string" },
  { type: "string", initial: "x" },
  { type: "string", optionalValue: "bare" },
  { type: "number" },
  { choices: ["a", "b"] },
  { type: ["string"] },
  { type: ["string"], separator: "," },
  { type: ["string"], optionalValue: "bare" },
  { type: { map: "string" } },
];

const SLOTS = [
  { type: "string" },
  { type: "string", required: true },
  { type: "string", required: true, env: "SLOT" },
  { type: "integer", skipInvalid: true },
  { type: ["string"], required: "1-2" },
  { type: ["string"] },
  { type: "string", required: true },
];

/** A program with `count` lines, each with its environment. The same seed gives the same ones. */
export function randomProgram(seed, count) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const below = (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
  const pick = (items) => items[below(items.length)];
  const chance = (percent) => below(100) < percent;
  const some = (items, most) => [...new Set(Array.from({ length: below(most + 1) }, () => pick(items)))];
  const inSets = pick([0, 0, 30, 70]);

  function command(depth) {
    const shorts = some(SHORTS, 4);
    const options = some(LONGS, inSets ? 7 : 4).map((long) => [
      `option${LONGS.indexOf(long)}`,
      {
        ...pick(KINDS),
        long,
        short: shorts.pop(),
        env: `V${LONGS.indexOf(long)}`,
        required: chance(6),
        local: chance(10),
        xor: chance(inSets) ? some(["x", "y"], 3) : undefined,
        and: chance(inSets) ? pick(["p", "q"]) : undefined,
      },
    ]);
    const names = depth < 2 && chance(depth ? 30 : 70) ? some(COMMANDS, 4) : [];
    const hasDefault = names.length && chance(50);
    const commands = names.map((name, index) => [
      name,
      { ...command(depth + 1), tags: { name, default: Boolean(hasDefault && !index) } },
    ]);
    const kinds = names.length && chance(80) ? [] : some([...SLOTS.keys()], 2).sort();
    const slots = kinds.map((kind) => [`slot${kind}`, SLOTS[kind]]);
    return {
      options: Object.fromEntries(options),
      slots: Object.fromEntries(slots),
      commands: Object.fromEntries(commands),
      define: { ignoreUnknown: chance(15), extraArgs: chance(40), stopAtPositional: chance(10) },
      execute: hasDefault || (names.length && chance(50)) ? undefined : () => {},
    };
  }

  const spec = command(0);
  const settings = { optionStyle: pick(["gnu", "gnu", "go", "windows"]), abbreviations: chance(30) };

  function optionWords({ long, short, type }) {
    const prefix = pick({ gnu: ["--"], go: ["--", "-"], windows: ["--", "/"] }[settings.optionStyle]);
    const odd = pick([`no-${long}`, `${long}.a`, `${long}.b`, long.slice(0, 2)]);
    const name =
      short && chance(30) ? `-${short}${chance(20) ? pick(SHORTS) : ""}` : prefix + (chance(15) ? odd : long);
    if (chance(["boolean", "counter"].includes(type) ? 90 : 10)) return [name];
    const value = chance(10) ? pick([...DASHED_TEXT, ...COMMANDS]) : type?.map && chance(80) ? "k=v" : pick(VALUES);
    return chance(30) ? [`${name}=${value}`] : [name, value];
  }

  function line() {
    // Mostly the words of one path through the tree, so that many lines parse.
    const path = [spec];
    const steps: string[][] = [];
    for (let children; (children = Object.values(path.at(-1)!.commands)).length;) {
      const child = pick(children);
      path.push(child);
      if (chance(70)) steps.push([chance(10) ? child.tags.name.slice(0, 2) : child.tags.name]);
    }
    const options = path.flatMap((node) => Object.values(node.options));
    const insert = (words) => steps.splice(chance(50) ? steps.length : below(steps.length + 1), 0, words);
    for (let left = options.length && below(4); left--;) insert(optionWords(pick(options)));
    for (let left = below(3); left--;) insert([pick(pick([VALUES, VALUES, VALUES, COMMANDS, DASHED_TEXT, ["--"]]))]);
    if (chance(10)) insert(optionWords({ long: pick(LONGS), short: pick(SHORTS), type: "string" }));
    const set = some([...options, { env: "SLOT" }], inSets ? 4 : 1);
    const env = Object.fromEntries(
      set.map(({ env, type }) => [env, type?.map ? "k=v" : type ? pick(["1", "1", "0"]) : "a"]),
    );
    return { argv: steps.flat(), env };
  }

  return { spec, settings, lines: Array.from({ length: count }, line) };
}

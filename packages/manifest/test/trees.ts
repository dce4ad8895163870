// Random programs, with few names and awkward words, so that they collide often.
import { generate } from "tagline";
import { declare } from "../../core/test/declare.js";

/** Choices from a seed, which fast-check supplies and reports. */
export function chooser(seed: number) {
  const next = () => {
    seed = (seed + 0x9e3779b9) | 0;
    const mixed = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad);
    return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 8) / 2 ** 24;
  };
  const one = (items) => items[Math.floor(next() * items.length)];
  const maybe = (chance, value: unknown = true) => (next() < chance ? value : undefined);
  const some = (most, make) => Array.from({ length: Math.floor(next() * (most + 1)) }, (_, index) => make(index));
  return { one, maybe, some };
}

export const LONGS = ["all", "also", "name", "tag", "env", "x"];
export const SHORTS = ["a", "n", "t", "x"];
export const COMMANDS = ["add", "adopt", "list"];

function valueTags({ one, maybe }) {
  const item = one(["string", "string", "string", "integer", "duration"]);
  const shape = one(["single", "single", "list", "map"]);
  const many = shape !== "single";
  const sample = item === "string" ? "a" : 2;
  return {
    type: { single: item, list: [item], map: { map: item } }[shape],
    initial: maybe(0.2, { single: sample, list: [sample], map: new Map([["k", sample]]) }[shape]),
    fromFile: maybe(0.2),
    csv: many ? maybe(0.25) : undefined,
    delimiter: shape === "map" ? maybe(0.3, one(["=", "::"])) : undefined,
  };
}

export function randomOption(random) {
  const { one, maybe } = random;
  const names = { short: maybe(0.4, one(SHORTS)), local: maybe(0.15) };
  const negatable = maybe(0.3, one([true, true, "off"]));
  if (maybe(0.3)) {
    const type = one(["boolean", "boolean", "counter"]);
    return type === "counter" ? { ...names, type } : { ...names, type, negatable, initial: maybe(0.3) };
  }
  const tags = valueTags(random);
  const many = typeof tags.type === "object";
  const takes = maybe(0.3, one(many ? ["0-1", "2-2", "1+", "2-3", "0+"] : ["0-1"]));
  return {
    ...tags,
    ...names,
    negatable,
    takes,
    long: names.short && !negatable ? maybe(0.2, false) : undefined,
    optionalValue: takes === "0-1" ? "0" : undefined,
    dashValue: takes?.[0] === "0" ? undefined : maybe(0.15),
    separator: many && !tags.csv ? maybe(0.25, ",") : undefined,
  };
}

export function randomSlot(random) {
  const tags = valueTags(random);
  const required = random.maybe(0.4, typeof tags.type === "object" ? random.one([true, "1-2", "2-2"]) : true);
  return { ...tags, required, skipInvalid: random.maybe(0.1) };
}

export function randomCommand(random, depth = 0) {
  const { one, maybe, some } = random;
  const options = Object.fromEntries(some(3, () => [one(LONGS), randomOption(random)]));
  if (depth && maybe(0.05)) return { options, slots: {}, commands: {}, tags: { raw: true } };
  const commands = Object.fromEntries(
    depth < 2 ? some(2 - depth, () => [one(COMMANDS), randomCommand(random, depth + 1)]) : [],
  );
  const children = Object.values<{ tags }>(commands);
  const slots = some(children.length && maybe(0.7) ? 0 : 2, (index) => [`slot${index}`, randomSlot(random)]);
  if (slots.length && !children.length && maybe(0.2)) slots.at(-1)[1].afterDashes = true;
  if (children.length && maybe(0.3)) one(children).tags.default = true;
  return { options, slots: Object.fromEntries(slots), commands, tags: { stopAtPositional: maybe(0.1) } };
}

export function randomSettings({ one, maybe }) {
  return { name: "demo", optionStyle: one(["gnu", "gnu", "go", "windows"]), abbreviations: maybe(0.2) };
}

/** The program of a random command, in which every leaf and each command with `runs` can run. Nothing if it is not well defined. */
export function programOf(spec, settings) {
  try {
    const program = generate(declare({ ...spec, define: spec.tags }), settings);
    const equip = ({ commands, runs }, path) => {
      const node = program.find(...path);
      if (runs || !node.commands.length) node.hooks.execute = () => {};
      for (const [name, child] of Object.entries(commands)) equip(child, [...path, name]);
    };
    equip(spec, []);
    return program;
  } catch (error) {
    if (error.kind !== "definition") throw error;
  }
}

/** The names and the specs along a random path to a leaf. */
export function randomPath({ one }, spec) {
  const [names, specs] = [[], [spec]];
  while (Object.keys(specs.at(-1).commands).length) {
    names.push(one(Object.keys(specs.at(-1).commands)));
    specs.push(specs.at(-1).commands[names.at(-1)]);
  }
  return { names, specs };
}

/** The instances of a parsed line, from the root down. */
export function instancesOf({ root, path }) {
  return path.reduce((instances, name) => [...instances, instances.at(-1)[name]], [root]);
}

// What each name means at one command of a manifest, abbreviations included. A test holds this to the real parser.
import { dashedNames, defaultChild, indexNames } from "@tagline/core";
import type { Manifest, ManifestCommand, ManifestOption } from "@tagline/manifest";

/** A command, with those above it. */
export interface Place {
  readonly manifest: Manifest;
  /** From the root down to `command`. */
  readonly path: readonly ManifestCommand[];
  readonly command: ManifestCommand;
}

/** What a name stands for. */
export interface Meaning<Node> {
  readonly node: Node;
  readonly negated?: boolean;
  /** The whole name, if this one is its abbreviation. */
  readonly abbreviates?: string;
}

export type Names<Node> = Map<string, Meaning<Node>>;

type Named = ManifestCommand | ManifestOption;

export function childPlace({ manifest, path }: Place, command: ManifestCommand): Place {
  return { manifest, path: [...path, command], command };
}

/** An option's names with their dashes, except for its negatives. */
export function positiveNames(option: ManifestOption): string[] {
  return dashedNames({ ...option, negatives: [] });
}

export function optionLabel(option: ManifestOption): string {
  return positiveNames(option)[0] ?? dashedNames(option)[0] ?? option.config ?? option.field;
}

function canBeAbbreviated(name: string, { node, negated }: Meaning<Named>): boolean {
  const isOld = node.oldNames.some((old) => name === old.name || (negated && name === `no-${old.name}`));
  return !node.hidden && !isOld;
}

/** Adds each prefix that only one visible name has. A built-in name never makes a program's own ambiguous. */
function addAbbreviations<Node extends Named>(names: Names<Node>, dashes: string): void {
  const byPrefix = new Map<string, Meaning<Node>[]>();
  for (const [name, meaning] of names) {
    if (!name.startsWith(dashes) || !canBeAbbreviated(name.slice(dashes.length), meaning)) continue;
    for (let end = dashes.length + 1; end < name.length; end++) {
      const prefix = name.slice(0, end);
      const meanings = byPrefix.get(prefix) ?? [];
      meanings.push({ ...meaning, abbreviates: name });
      byPrefix.set(prefix, meanings);
    }
  }
  for (const [prefix, meanings] of byPrefix) {
    const own = meanings.filter(({ node }) => !node.builtin);
    const [first, ...others] = own.length ? own : meanings;
    if (!first || names.has(prefix)) continue;
    if (others.every(({ node, negated }) => node === first.node && negated === first.negated)) names.set(prefix, first);
  }
}

export function commandNames({ manifest, command }: Place): Names<ManifestCommand> {
  const names: Names<ManifestCommand> = new Map();
  for (const node of command.commands) {
    for (const name of [node.name, ...node.aliases]) names.set(name, { node });
  }
  if (manifest.abbreviations) addAbbreviations(names, "");
  return names;
}

/** Where one dash may start a long name, a single letter is a short name first, and else a long one. */
function addOneDashLetters(names: Names<ManifestOption>): void {
  for (const [name, meaning] of [...names]) {
    if (!/^--.$/u.test(name) || names.has(name.slice(1))) continue;
    names.set(name.slice(1), { ...meaning, abbreviates: meaning.abbreviates ?? name });
  }
}

/** `typedDepth` is the depth of the last command whose name was typed. The `local` options above it are gone. */
function namesInScope({ manifest, path }: Place, typedDepth: number): Names<ManifestOption> {
  const usable = path.flatMap(({ options }, depth) => options.filter(({ local }) => !local || depth >= typedDepth));
  // The later of two options wins a name, and built-in options rank below all others.
  const ranked = [...usable.filter(({ builtin }) => builtin), ...usable.filter(({ builtin }) => !builtin)];
  const { longs, shorts } = indexNames(ranked);
  const names: Names<ManifestOption> = new Map();
  for (const [long, { option, negated }] of longs) names.set(`--${long}`, { node: option, negated });
  for (const [short, { option, negated }] of shorts) names.set(`-${short}`, { node: option, negated });
  if (manifest.abbreviations) addAbbreviations(names, "--");
  if (manifest.optionStyle !== "gnu") addOneDashLetters(names);
  return names;
}

/**
 * Returns the options that can follow a command's name: first before any argument, and then after the command line has
 * entered each default command below it. An option that a command does not know leads into its default command.
 */
export function optionScopes(place: Place, typedDepth = place.path.length - 1): Names<ManifestOption>[] {
  const own = namesInScope(place, typedDepth);
  const child = defaultChild(place.command);
  // A raw command takes every argument as it is, so its options cannot be typed.
  if (!child || child.raw) return [own];
  const inner = optionScopes(childPlace(place, child), typedDepth);
  for (const [name, meaning] of inner[0] ?? []) {
    const known = own.get(name)?.node;
    const isChildsOwnName = !meaning.abbreviates && child.options.includes(meaning.node);
    if (!known || ((known.builtin || known.plugin) && isChildsOwnName)) own.set(name, meaning);
  }
  return [own, ...inner];
}

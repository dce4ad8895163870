// What each name means at one command of a manifest. It mirrors the scanner, which the tests hold it to.
import type { Manifest, ManifestCommand, ManifestOption } from "@tagline/manifest";

/** A command, with those above it. */
export interface Place {
  readonly manifest: Manifest;
  readonly path: readonly ManifestCommand[];
  readonly command: ManifestCommand;
}

/** What a name stands for. `full` is the whole name, if this one is its abbreviation. */
export interface Meaning<Node> {
  readonly node: Node;
  readonly negated?: boolean;
  readonly full?: string;
}

export type Names<Node> = Map<string, Meaning<Node>>;

export function below({ manifest, path }: Place, command: ManifestCommand): Place {
  return { manifest, path: [...path, command], command };
}

export function defaultOf({ commands }: ManifestCommand): ManifestCommand | undefined {
  return commands.find((child) => child.default);
}

/** An option's names, with their dashes. */
export function namesOf({ longs, shorts, negatives }: ManifestOption): string[] {
  return [
    ...longs.map((long) => `--${long}`),
    ...shorts.map((short) => `-${short}`),
    ...negatives.map((long) => `--${long}`),
  ];
}

/** Adds each prefix that only one visible name has. A built-in name never makes a program's own ambiguous. */
function abbreviate<Node extends ManifestCommand | ManifestOption>(names: Names<Node>, dashes: string): Names<Node> {
  const begun = new Map<string, Meaning<Node>[]>();
  for (const [full, meaning] of names) {
    const { hidden, oldNames } = meaning.node;
    const isOld = oldNames.some(({ name }) =>
      [name, meaning.negated && `no-${name}`].includes(full.slice(dashes.length)),
    );
    if (hidden || isOld || !full.startsWith(dashes)) continue;
    for (let end = dashes.length + 1; end < full.length; end++) {
      const prefix = full.slice(0, end);
      (begun.get(prefix) ?? begun.set(prefix, []).get(prefix)!).push({ ...meaning, full });
    }
  }
  for (const [prefix, all] of begun) {
    const own = all.filter(({ node }) => !node.builtin);
    const [first, ...others] = own.length ? own : all;
    const isUnique = others.every(({ node, negated }) => node === first!.node && negated === first!.negated);
    if (isUnique && !names.has(prefix)) names.set(prefix, first!);
  }
  return names;
}

export function commandNames({ manifest, command }: Place): Names<ManifestCommand> {
  const names = new Map(
    command.commands.flatMap((node) => [node.name, ...node.aliases].map((name) => [name, { node }])),
  );
  return manifest.abbreviations ? abbreviate(names, "") : names;
}

/** `named` is the depth of the last command whose name was typed: above it, `local` options are gone. */
function scopeOf({ manifest, path }: Place, named: number): Names<ManifestOption> {
  const names: Names<ManifestOption> = new Map();
  for (const [depth, { options }] of path.entries()) {
    for (const node of [...options.filter(({ builtin }) => builtin), ...options.filter(({ builtin }) => !builtin)]) {
      if (node.local && depth < named) continue;
      const positives = node.longs.length + node.shorts.length;
      namesOf(node).forEach((name, index) => names.set(name, { node, negated: index >= positives }));
    }
  }
  if (manifest.abbreviations) abbreviate(names, "--");
  // Where one dash may start a long name, a single letter is a short name first, and else a long one.
  if (manifest.optionStyle !== "gnu") {
    for (const [name, meaning] of [...names])
      if (/^--.$/u.test(name) && !names.has(name.slice(1)))
        names.set(name.slice(1), { ...meaning, full: meaning.full ?? name });
  }
  return names;
}

/**
 * The options that can follow a command's name: first before any word, and then once the line has gone into each
 * default command below it. An option that a command does not know leads into its default command.
 */
export function optionNames(place: Place, named = place.path.length - 1): Names<ManifestOption>[] {
  const own = scopeOf(place, named);
  const heir = defaultOf(place.command);
  // A raw command takes every word as it is, so its options are not among them.
  if (!heir || heir.raw) return [own];
  const inner = optionNames(below(place, heir), named);
  for (const [name, meaning] of inner[0]!) {
    const known = own.get(name)?.node;
    const givesWay = (known?.builtin || known?.plugin) && !meaning.full && heir.options.includes(meaning.node);
    if (!known || givesWay) own.set(name, meaning);
  }
  return [own, ...inner];
}

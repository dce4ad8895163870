// What a key in a file means. A key is the list of its parts from the top of the file: `[db] host` and `db.host` are one.
import { type CommandNode, isNamed, type OptionNode, TYPES } from "@tagline/core";

/** The section that go-flags keeps a program's own options in. */
export const MAIN_SECTION = "Application Options";

export interface OptionKey {
  readonly is: "option";
  readonly option: OptionNode;
  /** Every option that the key fits. With more than one, it is ambiguous. */
  readonly candidates: readonly OptionNode[];
  /** The position on the path of the command in whose section the key stands. */
  readonly depth: number;
  /** The rest of a key that reaches into a map. */
  readonly entry?: string;
}

export interface UnknownKey {
  readonly is: "unknown";
  readonly depth: number;
  /** The key below its command's section. */
  readonly parts: readonly string[];
}

export type Meaning =
  | OptionKey
  | UnknownKey
  | { readonly is: "section" }
  /** The key is in the section of a command that is not on the path. */
  | { readonly is: "other-command"; readonly command: CommandNode };

interface Spelling {
  readonly key: string;
  readonly option: OptionNode;
}

/** The names within one command's section, by their folded form. */
export interface KeyIndex {
  readonly options: Map<string, Spelling[]>;
  readonly sections: Map<string, string>;
  /** No key that is longer than this, once folded, names an option, a section or a command. */
  longest: number;
}

/** Keys are compared without letter case, dashes, underscores and spaces. */
export function fold(name: string): string {
  return name.replace(/[-_\s]+/g, "").toLowerCase();
}

/** An option's key, and its aliases unless a `config` tag has replaced its names. */
export function ownKeys({ configKey, longs }: OptionNode): readonly string[] {
  if (configKey === undefined) return [];
  return configKey === longs[0] ? longs : [configKey];
}

/** `a.b.c` has the prefixes `a` and `a.b`. */
function prefixes(name: string): string[] {
  return [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
}

function isOwn({ key, option }: Spelling): boolean {
  return ownKeys(option).includes(key);
}

function indexKeys(command: CommandNode): KeyIndex {
  const index: KeyIndex = { options: new Map(), sections: new Map(), longest: 0 };

  function add(key: string, option: OptionNode): void {
    const known = index.options.get(fold(key)) ?? [];
    if (known.some((each) => each.option === option)) return;
    // A name through a section never competes with an option's own key.
    if (known.some(isOwn) && !isOwn({ key, option })) return;
    index.options.set(fold(key), [...known, { key, option }]);
    index.longest = Math.max(index.longest, fold(key).length);
    for (const prefix of prefixes(key)) index.sections.set(fold(prefix), prefix);
  }

  for (const option of command.options) {
    for (const key of ownKeys(option)) add(key, option);
  }
  const titles = new Map(command.options.map(({ keys, title }) => [keys.slice(0, -1).join("."), title]));
  for (const option of command.options) {
    const outerTitles = prefixes(option.field).flatMap((group) => titles.get(group) ?? []);
    for (const key of ownKeys(option)) {
      // go-flags repeats the namespace under its section: `[tor] tor.active=1`.
      for (const section of [...outerTitles, ...prefixes(option.namespace)]) add(`${section}.${key}`, option);
      if (option.title) add(`${option.title}.${key.slice(option.namespace.length)}`, option);
    }
  }
  for (const { name, aliases } of command.commands) {
    index.longest = Math.max(index.longest, name.length, ...aliases.map((alias) => alias.length));
  }
  return index;
}

interface Prefix {
  readonly name: string;
  readonly folded: string;
  /** How many parts it has. */
  readonly size: number;
}

/** The starts of a key that are short enough to be a name, the longest first. */
function keyPrefixes(parts: readonly string[], longest: number): Prefix[] {
  const found: Prefix[] = [];
  for (const part of parts) {
    const [last] = found;
    const folded = last ? `${last.folded}.${fold(part)}` : fold(part);
    if (folded.length > longest) break;
    found.unshift({ name: last ? `${last.name}.${part}` : part, folded, size: found.length + 1 });
  }
  return found;
}

export function isMainSection(part: string | undefined): boolean {
  return part !== undefined && fold(part) === fold(MAIN_SECTION);
}

/** Looks keys up among the commands on one path. */
export class Keys {
  readonly indexes: readonly KeyIndex[];

  constructor(readonly path: readonly CommandNode[]) {
    this.indexes = path.map(indexKeys);
  }

  /** `isTable` says whether the key holds more keys. */
  lookUp(parts: readonly string[], isTable: boolean): Meaning {
    return this.lookUpIn(0, parts, isTable);
  }

  private lookUpIn(depth: number, key: readonly string[], isTable: boolean): Meaning {
    const isInMain = isMainSection(key[0]);
    const parts = isInMain ? key.slice(1) : key;
    const child = isInMain ? undefined : this.findCommand(depth, parts);
    if (isTable && (!parts.length || child?.rest.length === 0)) return { is: "section" };

    let meaning = this.findOption(depth, depth, parts, isTable);
    if (child?.rest.length && (!meaning || yieldsToCommand(meaning, isTable))) {
      const { command, rest } = child;
      return command === this.path[depth + 1]
        ? this.lookUpIn(depth + 1, rest, isTable)
        : { is: "other-command", command };
    }
    for (let owner = depth - 1; owner >= 0; owner--) meaning ??= this.findOption(owner, depth, parts, isTable);
    return meaning ?? { is: "unknown", depth, parts };
  }

  /** The subcommand whose name a key starts with, and the rest of the key. */
  private findCommand(depth: number, parts: readonly string[]): { command: CommandNode; rest: string[] } | undefined {
    const { commands } = this.path[depth]!;
    for (const { name, folded, size } of keyPrefixes(parts, this.indexes[depth]!.longest)) {
      const command =
        commands.find((each) => isNamed(each, name)) ??
        commands.find((each) => [each.name, ...each.aliases].map(fold).includes(folded));
      if (command) return { command, rest: parts.slice(size) };
    }
    return undefined;
  }

  /** The meaning among the options of the command at `owner`, for a key in the section of the one at `depth`. */
  private findOption(owner: number, depth: number, parts: readonly string[], isTable: boolean): Meaning | undefined {
    const { options, sections, longest } = this.indexes[owner]!;
    const starts = keyPrefixes(parts, longest);
    const isSection = isTable && starts[0]?.size === parts.length && sections.has(starts[0].folded);
    for (const { name, folded, size } of starts) {
      const alike = (options.get(folded) ?? []).filter(({ option }) => owner === depth || !option.local);
      const exact = alike.filter(({ key }) => key === name);
      const candidates = (exact.length ? exact : alike).map(({ option }) => option);
      const [option] = candidates;
      if (!option) continue;
      const found = { is: "option", option, candidates, depth } as const;
      if (size === parts.length) {
        if (!isSection || option.shape === "map" || option.type === TYPES.json) return found;
      } else if (option.shape === "map" && !isSection) return { ...found, entry: parts.slice(size).join(".") };
    }
    return isSection ? { is: "section" } : undefined;
  }
}

/**
 * Where a map and a command share a name, the keys under that name are the command's. The exception is a map that only
 * a file can set, such as `[alias]`, since it has nowhere else to go.
 */
function yieldsToCommand(meaning: Meaning, isTable: boolean): boolean {
  if (meaning.is !== "option" || meaning.entry === undefined) return false;
  const { longs, shorts } = meaning.option;
  return isTable || longs.length > 0 || shorts.length > 0;
}

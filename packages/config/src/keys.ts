// What a key in a file means. A key is the list of its parts from the top of the file: `[db] host` and `db.host` are one.
import { type CommandNode, isNamed, negativeNames, oldNameOf, type OptionNode, suggest, TYPES } from "@tagline/core";

/** The section that go-flags keeps a program's own options in. */
export const MAIN_SECTION = "Application Options";

export type Meaning =
  /** `entry` is the rest of a key that reaches into a map. `depth` is that of the section's command. */
  | { readonly is: "option"; readonly options: readonly OptionNode[]; readonly depth: number; readonly entry?: string }
  | { readonly is: "section" }
  /** Part of a command that is not running. */
  | { readonly is: "elsewhere" }
  /** `parts` is the key below its command's section. */
  | { readonly is: "unknown"; readonly depth: number; readonly parts: readonly string[] };

/** The names within one command's section, by their folded form. */
interface Names {
  readonly options: Map<string, { spelled: string; option: OptionNode }[]>;
  readonly sections: Map<string, string>;
}

export function fold(name: string): string {
  return name.replace(/[-_\s]/g, "").toLowerCase();
}

/** An option's key, and its aliases unless a `config` tag has replaced its names. */
function keysOf({ configKey, longs }: OptionNode): readonly string[] {
  return configKey === undefined ? [] : configKey === longs[0] ? longs : [configKey];
}

/** `a.b.c` gives `a` and `a.b`. */
function prefixesOf(name: string): string[] {
  return [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index));
}

function namesOf(node: CommandNode): Names {
  const names: Names = { options: new Map(), sections: new Map() };
  const add = (spelled: string, option: OptionNode): void => {
    const known = names.options.get(fold(spelled)) ?? [];
    // A name through a section never competes with an option's own key.
    const isOwn = (each: { spelled: string; option: OptionNode }): boolean =>
      keysOf(each.option).includes(each.spelled);
    if (known.some((each) => each.option === option) || (known.some(isOwn) && !isOwn({ spelled, option }))) return;
    names.options.set(fold(spelled), [...known, { spelled, option }]);
    for (const prefix of prefixesOf(spelled)) names.sections.set(fold(prefix), prefix);
  };
  const titles = new Map(node.options.map(({ keys, title }) => [keys.slice(0, -1).join("."), title]));
  for (const option of node.options) for (const key of keysOf(option)) add(key, option);
  for (const option of node.options) {
    const around = prefixesOf(option.field).flatMap((group) => titles.get(group) ?? []);
    for (const key of keysOf(option)) {
      // go-flags repeats the namespace under its section: `[tor] tor.active=1`.
      for (const section of [...around, ...prefixesOf(option.namespace)]) add(`${section}.${key}`, option);
      if (option.title) add(`${option.title}.${key.slice(option.namespace.length)}`, option);
    }
  }
  return names;
}

function childOf({ commands }: CommandNode, parts: readonly string[]): [CommandNode, string[]] | undefined {
  for (let size = parts.length; size > 0; size--) {
    const name = parts.slice(0, size).join(".");
    const child =
      commands.find((each) => isNamed(each, name)) ??
      commands.find((each) => [each.name, ...each.aliases].map(fold).includes(fold(name)));
    if (child) return [child, parts.slice(size)];
  }
  return undefined;
}

function isMain(parts: readonly string[]): boolean {
  return fold(parts[0]!) === fold(MAIN_SECTION);
}

/** Looks keys up among the commands of one run. */
export interface Keys {
  /** `isTable` tells whether the key holds more keys. */
  meaningOf(parts: readonly string[], isTable: boolean): Meaning;
  /** What an unknown key may have been meant as. `written` is the key as its line has it. */
  hintFor(unknown: Extract<Meaning, { is: "unknown" }>, written: string): string | undefined;
}

export function keysFor(path: readonly CommandNode[]): Keys {
  const names = path.map(namesOf);

  /** The meaning among the options of the command at `owner`, for a key in the section at `depth`. */
  const among = (owner: number, depth: number, parts: readonly string[], isTable: boolean): Meaning | undefined => {
    const { options: known, sections } = names[owner]!;
    const isSection = isTable && sections.has(fold(parts.join(".")));
    for (let size = parts.length; size > 0; size--) {
      const name = parts.slice(0, size).join(".");
      const near = (known.get(fold(name)) ?? []).filter(({ option }) => owner === depth || !option.local);
      const exact = near.filter(({ spelled }) => spelled === name);
      const options = (exact.length ? exact : near).map(({ option }) => option);
      const [option] = options;
      if (!option) continue;
      if (size === parts.length) {
        if (!isSection || option.shape === "map" || option.type === TYPES.json) return { is: "option", options, depth };
      } else if (option.shape === "map" && !isSection) {
        return { is: "option", options, depth, entry: parts.slice(size).join(".") };
      }
    }
    return isSection ? { is: "section" } : undefined;
  };

  const meaningAt = (depth: number, whole: readonly string[], isTable: boolean): Meaning => {
    const parts = isMain(whole) ? whole.slice(1) : whole;
    const [child, rest] = (parts === whole && childOf(path[depth]!, parts)) || [];
    if (isTable && (!parts.length || rest?.length === 0)) return { is: "section" };
    let meaning = among(depth, depth, parts, isTable);
    // A table that only a file can set, such as `[alias]`, keeps its values even beside a command of the same name.
    const isOwnTable =
      !isTable && meaning?.is === "option" && !meaning.options[0]!.longs.length && !meaning.options[0]!.shorts.length;
    if (rest?.length && (!meaning || ("entry" in meaning && !isOwnTable))) {
      return child === path[depth + 1] ? meaningAt(depth + 1, rest, isTable) : { is: "elsewhere" };
    }
    for (let owner = depth - 1; owner >= 0; owner--) meaning ??= among(owner, depth, parts, isTable);
    return meaning ?? { is: "unknown", depth, parts };
  };

  return {
    meaningOf: (parts, isTable) => meaningAt(0, parts, isTable),
    hintFor({ depth, parts }, written) {
      const section = parts.slice(0, -written.split(".").length);
      const typed = parts.slice(section.length).join(".");
      for (const [owner, { options }] of path.entries()) {
        for (const option of options) {
          const { configKey, longs, flag, namespace } = option;
          const is = (name = ""): boolean => fold(name) === fold(parts.join("."));
          if (longs.some(is) && !keysOf(option).some(is)) {
            return configKey ? `its key is ${configKey}` : "that option cannot be set in a file";
          }
          if (configKey && negativeNames(option).some(is))
            return flag ? `set ${configKey} to false` : `leave ${configKey} out`;
          if (!configKey || fold(configKey.slice(namespace.length)) !== fold(typed)) continue;
          const home = [...path.slice(1, owner + 1).map(({ name }) => name), namespace.slice(0, -1)].filter(Boolean);
          return `it belongs ${home.length ? `in the section [${home.join(".")}]` : "above the first section"}`;
        }
      }
      const visible = names
        .slice(0, depth + 1)
        .flatMap(({ options, sections }) => [
          ...[...options.values()]
            .flat()
            .flatMap(({ spelled, option }) => (option.hidden || oldNameOf(option, spelled) ? [] : spelled)),
          ...sections.values(),
        ]);
      const commands = path[depth]!.commands.filter(({ hidden }) => !hidden).map(({ name }) => name);
      const candidates = [...visible, ...commands, MAIN_SECTION]
        .map((name) => name.split("."))
        .filter((name) => section.every((part, index) => fold(part) === fold(name[index] ?? "")))
        .map((name) => name.slice(section.length).join("."));
      return suggest(typed.replaceAll("_", "-"), candidates);
    },
  };
}

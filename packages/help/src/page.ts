// A command's help as data, which the terminal, the man page and the Markdown reference each lay out.
import {
  type Binding,
  BUILTIN,
  type CommandNode,
  defaultChain,
  type Effect,
  findChild,
  type Grammar,
  longPrefix,
  oldNameOf,
  type OptionNode,
  type Scope,
  scopeAt,
  type Settings,
  type SlotNode,
  type Topic,
  visibleChildren,
} from "@tagline/core";
import { deprecation, hasPrefixedNegative, optionNotes, present, valueNotes } from "./notes.js";
import { invocationOf, separatorAfter, slotTerm, usageLines, valueTerm } from "./usage.js";

/** One command, topic, slot or option. */
export interface Row {
  /** What is typed as it stands: `["-t", "--timeout"]`. Empty for a slot. */
  readonly names: readonly string[];
  /** What follows the names: `" <DURATION>"`. */
  readonly value: string;
  readonly description: string;
  /** `"default: 5s"` and the like. */
  readonly notes: readonly string[];
  /** Whether it is an option with no short name, which help indents. */
  readonly longOnly?: boolean;
  /** The command, or the name of the topic, that has a page of its own. */
  readonly subject?: CommandNode | string;
}

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
  /** Whether it lists commands or topics. */
  readonly isIndex?: boolean;
}

export interface Page {
  readonly description: string | undefined;
  readonly longDescription: string | undefined;
  readonly usage: readonly string[];
  /** `"Aliases: ls"` and the like. */
  readonly facts: readonly string[];
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
  readonly footer: string | undefined;
}

/** A command that is not in the tree, such as an external one or a user's alias. */
export interface ExtraCommand {
  readonly name: string;
  readonly description?: string | undefined;
  readonly title?: string | undefined;
}

type Titled = readonly [title: string | undefined, row: Row];

const EFFECTS: Readonly<Record<Effect, string>> = {
  read: "changes nothing",
  write: "makes changes",
  destroy: "deletes or overwrites",
};

/** A node's names as help lists them, and a note for each deprecated one that is not hidden. */
function spell(
  node: OptionNode | CommandNode,
  names: readonly string[],
  prefix: string,
): { names: string[]; notes: string[] } {
  const old = names.flatMap((name) => oldNameOf(node, name) ?? []).filter(({ hidden }) => !hidden);
  return {
    names: names.filter((name) => !oldNameOf(node, name)).map((name) => prefix + name),
    notes: present(old.map(({ name, deprecated }) => deprecation(deprecated, `${prefix}${name} is deprecated`))),
  };
}

/** The rows of the options at one depth of a path, each under those of its names that mean it in `scope`. */
function optionRows(
  grammar: Grammar,
  path: readonly CommandNode[],
  depth: number,
  scope: Scope,
  options = path[depth]!.options,
): Titled[] {
  const { settings } = grammar;
  const ownPath = path.slice(0, Math.max(depth, 0) + 1);
  const notesOf = optionNotes(options, ownPath, scopeAt(grammar, ownPath), settings);
  return options.flatMap((option): Titled[] => {
    const meant = (kind: "shorts" | "longs"): string[] =>
      option[kind].filter((name) => scope[kind].get(name)?.option === option);
    const shorts = spell(option, meant("shorts"), "-");
    const longs = spell(option, meant("longs"), longPrefix(settings) + (hasPrefixedNegative(option) ? "[no-]" : ""));
    const names = [...shorts.names, ...longs.names];
    if (option.hidden || !names.length) return [];
    const notes = [...notesOf(option), ...shorts.notes, ...longs.notes];
    const description = option.description ?? "";
    return [[option.title, { names, value: valueTerm(option), description, notes, longOnly: !shorts.names.length }]];
  });
}

function slotRows(slots: readonly SlotNode[], settings: Settings): Row[] {
  return slots
    .filter((slot) => !slot.hidden)
    .map((slot) => ({
      names: [],
      value: (slot.afterDashes ? "-- " : "") + slotTerm(slot),
      description: slot.description ?? "",
      notes: valueNotes(slot, settings),
    }));
}

/** Groups rows by title: untitled ones first, then titles in the order they first appear. */
function sectionsOf(untitled: string, rows: readonly Titled[]): Section[] {
  const byTitle = new Map<string, Row[]>([[untitled, []]]);
  for (const [title = untitled, row] of rows) (byTitle.get(title) ?? byTitle.set(title, []).get(title)!).push(row);
  return [...byTitle].map(([title, each]) => ({ title, rows: each }));
}

/** What is joined to the front of the names of a command's children: `org:`, or nothing. */
function childPrefix(path: readonly CommandNode[], settings: Settings): string {
  const separator = separatorAfter(path, settings);
  return separator === " " ? "" : invocationOf(path, settings).split(" ").at(-1)! + separator;
}

/** The lists of the children of the last command on a path. */
export function commandSections(
  grammar: Grammar,
  path: readonly CommandNode[],
  extras: readonly ExtraCommand[] = [],
): Section[] {
  const node = path.at(-1)!;
  const prefix = childPrefix(path, grammar.settings);
  // Where `help` is there only for the topics, a list of commands would suggest that there are some.
  const children = visibleChildren(grammar, node).filter(({ name }) => node.commands.length || name !== "help");
  const [plain, ...titled] = sectionsOf(
    "Commands",
    children.map((child) => {
      const { names } = spell(child, [child.name, ...child.aliases], prefix);
      const notes = present([
        child.default && "default",
        child.effect === "destroy" && "destructive",
        deprecation(child.deprecated),
      ]);
      return [child.title, { names, value: "", description: child.description ?? "", notes, subject: child }];
    }),
  );
  const all = [
    ...[...titled, plain!].flatMap(({ title, rows }) => rows.map((row): Titled => [title, row])),
    ...extras.map(({ name, description = "", title = "Commands" }): Titled => {
      // These come from a user's files, so they are one line with no styles.
      const line = (text: string): string => text.replaceAll("\x1b", "\\u001b").replace(/\s+/g, " ");
      return [title, { names: [line(name)], value: "", description: line(description), notes: [] }];
    }),
  ];
  return sectionsOf("", all)
    .filter(({ rows }) => rows.length)
    .map((section) => ({ ...section, isIndex: true }));
}

/** The topics by name, but for any that a command's name hides. */
export function topicsOf(grammar: Grammar): [name: string, topic: Topic][] {
  const exact = { ...grammar, settings: { ...grammar.settings, abbreviations: false } };
  return Object.entries(grammar.settings.topics ?? {}).filter(([name]) => !findChild(exact, grammar.root, name));
}

/** The loaded commands that run below this one when none is named. */
function defaultsBelow(node: CommandNode): CommandNode[] {
  return defaultChain(node).filter((child) => child.Class);
}

/** The scope where no child is named: a name goes to a default child only if the program has no other use for it. */
function scopeWithDefaults(grammar: Grammar, path: readonly CommandNode[], defaults: readonly CommandNode[]): Scope {
  return defaults.reduce(
    (outer, _, index) => {
      const inner = scopeAt(grammar, [...path, ...defaults.slice(0, index + 1)], path.length - 1);
      const merge = (kind: "longs" | "shorts"): Map<string, Binding> =>
        new Map([
          ...inner[kind],
          ...[...outer[kind]].filter(([, { depth, option }]) => depth !== BUILTIN && !option.plugin),
        ]);
      return { longs: merge("longs"), shorts: merge("shorts") };
    },
    scopeAt(grammar, path),
  );
}

function fieldSections(
  grammar: Grammar,
  path: readonly CommandNode[],
  defaults: readonly CommandNode[],
  brief: boolean,
): Section[] {
  const whole = [...path, ...defaults];
  const scope = scopeWithDefaults(grammar, path, defaults);
  const rowsAt = (depth: number): Titled[] => optionRows(grammar, whole, depth, scope);
  const builtinRows = (own: boolean): Titled[] => {
    // Below the root, built-in options other than --help read as part of the program, not of the command.
    const options = grammar.builtinOptions.filter(({ field }) => own === (path.length === 1 || field === "help"));
    if (!brief) return optionRows(grammar, whole, BUILTIN, scope, options);
    // They must not crowd out the program's own. A wrong value lists the choices, and a command says the same as its option.
    const hasCommand = grammar.builtinCommands.some(({ name, hidden }) => name === "completion" && !hidden);
    const listed = options.filter(({ field }) => !(field === "completion" && hasCommand));
    return optionRows(grammar, whole, BUILTIN, scope, listed).map(([title, row]) => [
      title,
      { ...row, notes: row.notes.filter((note) => !note.startsWith("choices:")) },
    ]);
  };
  const inherited = [...path.slice(0, -1).flatMap((_, depth) => rowsAt(depth)), ...builtinRows(false)];
  return [
    ...defaults.flatMap(({ name, slots }, index) => [
      { title: `Arguments of ${name}`, rows: slotRows(slots, grammar.settings) },
      { title: `Options of ${name}`, rows: rowsAt(path.length + index).map(([, row]) => row) },
    ]),
    ...sectionsOf("Options", [...rowsAt(path.length - 1), ...builtinRows(true)]),
    { title: "Global options", rows: inherited.map(([, row]) => row) },
  ];
}

function factsOf(path: readonly CommandNode[], settings: Settings): string[] {
  const node = path.at(-1)!;
  const { names, notes } = spell(
    node,
    path.length > 1 ? node.aliases : [],
    path.length > 1 ? childPrefix(path.slice(0, -1), settings) : "",
  );
  const aliases = [names.join(", "), ...notes.map((note) => `[${note}]`)].join(" ").trim();
  return present([
    aliases && `Aliases: ${aliases}`,
    node.effect && `Effect: ${EFFECTS[node.effect]}`,
    deprecation(node.deprecated, "Deprecated"),
  ]);
}

/** The help of the last command on a path of loaded nodes. `brief`, for a terminal, shortens the built-in options. */
export function pageOf(
  grammar: Grammar,
  path: readonly CommandNode[],
  { brief = false, extras = [] }: { readonly brief?: boolean; readonly extras?: readonly ExtraCommand[] } = {},
): Page {
  const { settings, root } = grammar;
  const node = path.at(-1)!;
  const defaults = defaultsBelow(node);
  const topics = (path.length === 1 ? topicsOf(grammar) : []).map(([name, topic]): Row => ({
    names: [name],
    value: "",
    description: topic.description,
    notes: [],
    subject: name,
  }));
  const sections = [
    { title: "Arguments", rows: path.flatMap(({ slots }) => slotRows(slots, settings)) },
    ...commandSections(grammar, path, path.length === 1 ? extras : []),
    { title: "Help topics", rows: topics, isIndex: true },
    // No option works after the name of a raw command.
    ...(node.raw ? [] : fieldSections(grammar, path, defaults, brief)),
  ];
  return {
    description: node.description,
    longDescription: node.longDescription,
    usage: usageLines(grammar, path, defaults),
    facts: factsOf(path, settings),
    sections: sections.filter(({ rows }) => rows.length),
    examples: (node.examples ?? []).map((example) => {
      const { command, ...rest } = typeof example === "string" ? { command: example } : example;
      const unsaid = root.unnamed && command.startsWith(`${root.name} `) ? root.name.length + 1 : 0;
      return { ...rest, command: command.slice(unsaid) };
    }),
    footer: node.footer,
  };
}

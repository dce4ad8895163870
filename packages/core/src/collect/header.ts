// Collects a command's header: the node as its tags describe it, before the members of its class are read.
import { Command, type InjectableClass } from "../declare/command.js";
import { definitionOf } from "../declare/records.js";
import type { CommandTags } from "../declare/tags.js";
import type { CommandNode, Origin } from "../tree.js";
import { collectAliases } from "./aliases.js";
import { isName, kebabCase } from "./names.js";
import { COMMAND_DEFAULTS, copyTags } from "./tag-copying.js";
import { checkTags, refuse } from "./tag-rules.js";
import { COMMAND_TAGS } from "./tag-table.js";

const NONE: readonly never[] = Object.freeze([]);
const NO_ALIASES = { names: NONE, oldNames: NONE };

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** Each header starts as an exact copy of this. V8 makes one several times faster than an object that gains members. */
const BLANK_HEADER: Omit<CommandNode, "hooks" | "origin"> & { hooks: undefined; origin: undefined } = {
  field: "",
  keys: NONE,
  name: "",
  aliases: NONE,
  oldNames: NONE,
  title: undefined,
  hooks: undefined,
  options: NONE,
  slots: NONE,
  commands: NONE,
  groups: NONE,
  Class: undefined,
  origin: undefined,
  ...COMMAND_DEFAULTS,
};

export function isCommandClass(target: unknown): target is InjectableClass {
  return typeof target === "function" && target.prototype instanceof Command;
}

/** Refuses a class that extends the `Command` of the first release, whose decorators' records no other copy can read. */
export function refuseOldCopy(where: string, target: unknown): void {
  const prototype: unknown = typeof target === "function" && target.prototype;
  try {
    // Outside a run, every release's `ctx` getter throws a definition error.
    void (prototype as Partial<Command> | undefined)?.ctx;
  } catch (error) {
    if ((error as { kind?: unknown }).kind !== "definition") return;
    refuse(
      where,
      `${(target as InjectableClass).name} is not a command of this copy of tagline; if it comes from an older copy, update that one`,
    );
  }
}

/** Whether collecting a node would have to wait for its loader. A loader that a build has marked `sync` returns at once. */
export function isLazy({ origin: { target } }: CommandNode): boolean {
  return !isCommandClass(target) && !("sync" in target);
}

/** Returns a command's tags. Those of its `@Subcommand` override those of its `@Define`. */
export function tagsOf({ where, tags }: Origin, Class: InjectableClass | undefined): CommandTags {
  const mounted = checkTags<CommandTags>(where, tags, COMMAND_TAGS);
  const defined = Class && definitionOf(Class);
  return defined ? { ...checkTags<CommandTags>(Class.name, defined, COMMAND_TAGS), ...mounted } : mounted;
}

function headerTags(origin: Origin): CommandTags {
  const { target, where } = origin;

  if (isCommandClass(target)) return tagsOf(origin, target);
  // Unlike a function that loads a command, a class has a read-only prototype.
  if (typeof target !== "function" || Object.getOwnPropertyDescriptor(target, "prototype")?.writable === false) {
    refuseOldCopy(where, target);
    refuse(where, "give @Subcommand a class that extends Command and is defined before this one, or () => import(…)");
  }
  return tagsOf(origin, undefined);
}

/** Returns a node with only what its parent needs to list it and choose it. Its class's members are not read. */
export function collectHeader(origin: Origin, key: string, groupKeys: readonly string[], title?: string): CommandNode {
  const { where } = origin;
  const tags = headerTags(origin);
  const name = tags.name ?? kebabCase(key);
  const { names: aliases, oldNames } = tags.aliases ? collectAliases(where, tags.aliases) : NO_ALIASES;
  if (!isName(name) || (aliases !== NONE && !aliases.every(isName))) {
    refuse(where, `a command's name or alias cannot be typed; leave out dashes in front, spaces and "="`);
  }
  const keys = groupKeys.length ? groupKeys.concat(key) : [key];
  const node = { ...BLANK_HEADER } as unknown as Writable<CommandNode>;
  node.field = groupKeys.length ? keys.join(".") : key;
  node.keys = keys;
  node.name = name;
  node.aliases = aliases;
  node.oldNames = oldNames;
  node.title = title;
  node.hooks = {};
  node.origin = origin;
  copyTags(node, tags, COMMAND_DEFAULTS);
  return node;
}

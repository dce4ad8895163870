import { Command, type InjectableClass } from "../declare/command.js";
import { definitionOf } from "../declare/records.js";
import type { CommandTags } from "../declare/tags.js";
import type { CommandNode, Origin } from "../tree.js";
import { collectAliases } from "./aliases.js";
import { isName, kebabCase } from "./names.js";
import { checkTags, COMMAND_TAGS, refuse } from "./tag-rules.js";

const NONE: readonly never[] = Object.freeze([]);

export function isCommandClass(target: unknown): target is InjectableClass {
  return typeof target === "function" && target.prototype instanceof Command;
}

/** Refuses a class that extends the `Command` of a release whose decorators keep their records to themselves. */
export function refuseOldCopy(where: string, target: unknown): void {
  const prototype: unknown = typeof target === "function" && target.prototype;
  try {
    void (prototype as Partial<Command> | undefined)?.ctx;
  } catch (error) {
    if ((error as { kind?: unknown }).kind !== "definition") return;
    refuse(
      where,
      `${(target as InjectableClass).name} is no command of this copy of tagline; if it comes from an older copy, update that one`,
    );
  }
}

/** Whether collecting a node would have to wait for its loader. One marked `sync` gives its class at once. */
export function isLazy({ origin: { target } }: CommandNode): boolean {
  return !isCommandClass(target) && !("sync" in target);
}

/** A command's tags: those of its `@Subcommand` over those of its `@Define`. */
export function tagsOf({ where, tags }: Origin, Class: InjectableClass | undefined): CommandTags {
  const mounted = checkTags(where, tags, COMMAND_TAGS);
  const defined = Class && definitionOf(Class);
  return defined ? { ...checkTags(Class.name, defined, COMMAND_TAGS), ...mounted } : mounted;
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

/** A node with only what its parent needs to list it and choose it. Its class's members are not read. */
export function collectHeader(origin: Origin, key: string, groupKeys: readonly string[], title?: string): CommandNode {
  const { where } = origin;
  const tags = headerTags(origin);
  const name = tags.name ?? kebabCase(key);
  const { names: aliases, oldNames } = tags.aliases
    ? collectAliases(where, tags.aliases)
    : { names: NONE, oldNames: NONE };
  if (!isName(name) || (aliases !== NONE && !aliases.every(isName))) {
    refuse(where, `a command's name or alias cannot be typed; leave out dashes in front, spaces and "="`);
  }
  const keys = groupKeys.length ? groupKeys.concat(key) : [key];
  return {
    field: groupKeys.length ? keys.join(".") : key,
    keys,
    name,
    aliases,
    oldNames,
    description: tags.description,
    longDescription: tags.longDescription,
    usage: tags.usage,
    examples: tags.examples,
    footer: tags.footer,
    effect: tags.effect,
    title,
    hidden: tags.hidden ?? false,
    deprecated: tags.deprecated,
    default: tags.default ?? false,
    hooks: {},
    options: NONE,
    slots: NONE,
    commands: NONE,
    groups: NONE,
    extraArgs: false,
    ignoreUnknown: false,
    stopAtPositional: false,
    raw: false,
    helpIfEmpty: false,
    confirm: true,
    output: undefined,
    Class: undefined,
    origin,
  };
}

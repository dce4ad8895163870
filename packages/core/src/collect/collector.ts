import { HOOK_NAMES, type Hooks, type InjectableClass } from "../declare/command.js";
import type { CommandLoader } from "../declare/decorators.js";
import type { CommandTags } from "../declare/tags.js";
import { type Report, rethrow } from "../errors.js";
import type { Settings } from "../settings.js";
import type { CommandNode } from "../tree.js";
import { checkConsistency } from "./consistency.js";
import { collectHeader, isCommandClass, isLazy, refuseOldCopy, tagsOf } from "./header.js";
import { probe } from "./instances.js";
import { collectMembers } from "./members.js";
import { mistake, refuse } from "./tag-rules.js";

type Hook = (this: Record<string, Hook>, args?: string[]) => unknown;

function collectHooks(owner: string, instance: Record<string, unknown>, report: Report): Hooks {
  if (Object.hasOwn(instance, "ctx")) report(mistake(`${owner}.ctx`, `Command uses the name "ctx"; rename the field`));
  const hooks: Record<string, Hook> = {};
  for (const name of HOOK_NAMES) {
    const hook = instance[name];
    if (hook === undefined) continue;
    if (typeof hook !== "function") {
      report(mistake(`${owner}.${name}`, `Command uses the name "${name}" for a hook; rename the field`));
      continue;
    }
    // Looked up at each call, because an arrow function in a field is bound to the instance that made it.
    const forward: Hook = function (...args) {
      return this[name]!(...args);
    };
    hooks[name] = Object.defineProperty(forward, "length", { value: hook.length });
  }
  return hooks;
}

/** Fills a node from its class. Whatever was set on the node before, through `program.find`, stays. */
function collectBody(node: CommandNode, Class: InjectableClass, tags: CommandTags, report: Report): void {
  const { where, ancestors, create } = node.origin;
  if (ancestors.includes(Class)) refuse(where, `${Class.name} holds itself; remove this subcommand`);
  const instance = probe(Class, create);
  const members = collectMembers(Class, instance, {
    required: tags.required ?? false,
    ancestors: [...ancestors, Class],
    create,
    reserved: { owner: "Command", names: HOOK_NAMES },
    report,
  });
  const hooks = { ...collectHooks(Class.name, instance, report), ...node.hooks };
  const raw = tags.raw ?? false;
  checkConsistency(Class.name, { ...members, hooks, raw }, report);
  if (tags.effect !== undefined && !["read", "write", "destroy"].includes(tags.effect)) {
    report(mistake(Class.name, `"effect" is "read", "write" or "destroy"`));
  }
  Object.assign(node, members);
  node.hooks = hooks;
  node.description ??= tags.description;
  node.longDescription ??= tags.longDescription;
  node.usage ??= tags.usage;
  node.examples ??= tags.examples;
  node.footer ??= tags.footer;
  node.effect ??= tags.effect;
  node.raw = raw;
  node.deprecated ??= tags.deprecated;
  node.extraArgs = tags.extraArgs ?? false;
  node.ignoreUnknown = tags.ignoreUnknown ?? false;
  node.stopAtPositional = tags.stopAtPositional ?? false;
  node.helpIfEmpty = tags.helpIfEmpty ?? false;
  node.confirm = tags.confirm ?? true;
  node.output = tags.output;
  node.Class = Class;
}

/** Collects a node's members, unless that would load a lazy command. Tells whether the node is now whole. */
export function expand(node: CommandNode, report: Report = rethrow): boolean {
  const { target } = node.origin;
  if (node.Class || isLazy(node)) return Boolean(node.Class);
  if (isCommandClass(target)) collectBody(node, target, tagsOf(node.origin, target), report);
  else collectLoaded(node, target(), report);
  return true;
}

/** Why a lazy command may never finish loading. */
export const CYCLE_HINT = "a lazy command cannot import the file that awaits run; move what it needs to another file";

/** Collects a node's members, loading it first if it is lazy. */
export async function load(node: CommandNode, report: Report = rethrow): Promise<void> {
  if (!expand(node, report)) collectLoaded(node, await (node.origin.target as CommandLoader)(), report);
}

/** What a loader gave, or its default export. Imported from ESM, a compiled CommonJS module has that one level further down. */
export function exportOf(loaded: unknown): unknown {
  let value = loaded;
  for (let depth = 0; depth < 2 && typeof value === "object"; depth++)
    value = (value as { default?: unknown } | null)?.default;
  return value;
}

function collectLoaded(node: CommandNode, module: unknown, report: Report): void {
  const { where } = node.origin;
  const loaded = exportOf(module);
  if (!isCommandClass(loaded)) {
    refuseOldCopy(where, loaded);
    refuse(where, "the module's default export is no command; export default a class that extends Command");
  }
  if (node.Class) return;
  const tags = tagsOf(node.origin, loaded);
  const listed = collectHeader(node.origin, node.keys.at(-1)!, []);
  const whole = collectHeader({ ...node.origin, target: loaded }, node.keys.at(-1)!, []);
  for (const tag of ["name", "aliases", "hidden", "default"] as const) {
    if (String(whole[tag]) !== String(listed[tag])) {
      refuse(where, `${loaded.name} loads too late for its "${tag}" tag to count; put the tag on this @Subcommand`);
    }
  }
  collectBody(node, loaded, tags, report);
}

/** The root with its own members. Its children stay headers until they are chosen. */
export function collectRoot(Root: InjectableClass, create?: Settings["create"], report: Report = rethrow): CommandNode {
  const where = (Root as { name?: string } | undefined)?.name || "command";
  if (!isCommandClass(Root)) {
    refuseOldCopy(where, Root);
    refuse(where, "the root must be a class that extends Command");
  }
  const root = collectHeader({ target: Root, tags: undefined, where, ancestors: [], create }, where, []);
  expand(root, report);
  return root;
}

function expandAll(node: CommandNode): CommandNode {
  if (expand(node)) node.commands.forEach(expandAll);
  return node;
}

/**
 * Turns a root class into a tree of plain data. Lazy commands are listed but not loaded.
 * Throws a `DefinitionError` for the first mistake in any class that it reads. Of the settings, only `create` counts.
 */
export function collect(Root: InjectableClass, settings?: Settings): CommandNode {
  return expandAll(collectRoot(Root, settings?.create));
}

// Turns command classes into nodes, one command at a time, so that a run reads only the classes on its path.
import { HOOK_NAMES, type Hooks, type InjectableClass } from "../declare/command.js";
import type { CommandLoader } from "../declare/decorators.js";
import type { CommandTags } from "../declare/tags.js";
import { type Report, rethrow } from "../errors.js";
import type { Settings } from "../settings.js";
import type { CommandNode } from "../tree.js";
import { checkCommandTags } from "./command-checks.js";
import { checkConsistency } from "./consistency.js";
import { collectHeader, isCommandClass, isLazy, refuseOldCopy, tagsOf } from "./header.js";
import { probe } from "./instances.js";
import { collectMembers } from "./members.js";
import { COMMAND_DEFAULTS } from "./tag-copying.js";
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

/** Adds the members and hooks of a class to its node. A hook that was set through `program.find` stays. */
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
  checkConsistency(Class.name, { ...members, hooks, raw: node.raw }, report);
  checkCommandTags(Class.name, tags, report);
  Object.assign(node, members);
  node.hooks = hooks;
  node.Class = Class;
}

/** Collects a node's members, unless that would load a lazy command. Returns whether the node now has them. */
export function expand(node: CommandNode, report: Report = rethrow): boolean {
  if (node.Class) return true;
  if (isLazy(node)) return false;
  const { target } = node.origin;
  if (isCommandClass(target)) collectBody(node, target, tagsOf(node.origin, target), report);
  else collectLoaded(node, target(), report);
  return true;
}

/** Why a lazy command may never finish loading. */
export const CYCLE_HINT = "a lazy command cannot import the file that awaits run; move what it needs to another file";

/** Collects a node's members, loading it first if it is lazy. */
export async function load(node: CommandNode, report: Report = rethrow): Promise<void> {
  if (expand(node, report)) return;
  const loader = node.origin.target as CommandLoader;
  collectLoaded(node, await loader(), report);
}

/**
 * Returns a loader's result, or its default export if it is a module. Imported from an ES module, a compiled CommonJS
 * module has that export one level further down.
 */
export function exportOf(loaded: unknown): unknown {
  let value = loaded;
  for (let depth = 0; depth < 2 && typeof value === "object"; depth++) {
    value = (value as { default?: unknown } | null)?.default;
  }
  return value;
}

/** Adds the `@Define` tags of a lazy command's class to its node. A change made through `program.find` stays. */
function addLoadedTags(node: CommandNode, Class: InjectableClass): void {
  const { origin } = node;
  const key = node.keys.at(-1)!;
  const listed = collectHeader(origin, key, []);
  const loaded = collectHeader({ ...origin, target: Class }, key, []);
  for (const tag of ["name", "aliases", "hidden", "default"] as const) {
    if (String(loaded[tag]) === String(listed[tag])) continue;
    refuse(origin.where, `${Class.name} loads too late for its "${tag}" tag to count; put the tag on this @Subcommand`);
  }
  for (const tag of Object.keys(COMMAND_DEFAULTS) as (keyof typeof COMMAND_DEFAULTS)[]) {
    const isChangedByClass = loaded[tag] !== listed[tag];
    if (isChangedByClass && node[tag] === listed[tag]) Object.assign(node, { [tag]: loaded[tag] });
  }
}

function collectLoaded(node: CommandNode, module: unknown, report: Report): void {
  const { where } = node.origin;
  const Class = exportOf(module);
  if (!isCommandClass(Class)) {
    refuseOldCopy(where, Class);
    refuse(where, "the module's default export is not a command; export default a class that extends Command");
  }
  // An overlapping run may have collected the node while this one waited for the loader.
  if (node.Class) return;
  addLoadedTags(node, Class);
  collectBody(node, Class, tagsOf(node.origin, Class), report);
}

/** Returns the root with its own members. Its children stay headers until they are chosen. */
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

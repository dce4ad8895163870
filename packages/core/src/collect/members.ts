import type { Command } from "../declare/command.js";
import type { FieldCall } from "../declare/construction.js";
import type { Plugin } from "../declare/plugin.js";
import { definitionFields, type MemberRecord } from "../declare/records.js";
import type { GroupTags } from "../declare/tags.js";
import type { Report } from "../errors.js";
import { dashedNames } from "../option-names.js";
import type { Alternative, CommandNode, GroupNode, OptionNode, Origin, SlotNode } from "../tree.js";
import { traceCalls } from "./calls-locate.js";
import { declaredMembers, withRunningThis } from "./calls.js";
import { type Nesting, type Site, UNNESTED } from "./field.js";
import { collectHeader, isCommandClass } from "./header.js";
import { fieldCalls, probe } from "./instances.js";
import { isName, variableCase } from "./names.js";
import { collectOption } from "./option.js";
import { collectSlot } from "./slot.js";
import { checkTags, mistake, refuse } from "./tag-rules.js";
import { GROUP_TAGS } from "./tag-table.js";

export interface Members {
  readonly options: OptionNode[];
  readonly slots: SlotNode[];
  readonly commands: CommandNode[];
  readonly groups: GroupNode[];
}

/** What holds for all members of one command or plugin. */
export interface Holder extends Pick<Origin, "ancestors" | "create"> {
  /** Whether slots are required unless they say otherwise. */
  readonly required: boolean;
  /** The base class, and the names besides `ctx` that it uses. */
  readonly reserved: { readonly owner: string; readonly names: readonly string[] };
  readonly report: Report;
}

type Constructor = GroupNode["Class"];
type Fields = Record<string, unknown>;

/** A class whose members are being collected: the command, the plugin, or a group inside either. */
interface Scope {
  readonly holder: Holder;
  /** The class of the command or the plugin. */
  readonly Top: Constructor;
  /** The classes of the groups from `Top` down to here. */
  readonly groups: readonly Constructor[];
  readonly nesting: Nesting;
  readonly Class: Constructor;
  readonly instance: Fields;
  /** The field functions that the class's constructor calls. */
  readonly calls: readonly FieldCall[];
}

function noMembers(): Members {
  return { options: [], slots: [], commands: [], groups: [] };
}

/** One record per field. A subclass's record replaces its base's, in the base's place. */
function recordsByField({ Class, instance, calls, holder }: Scope): Map<string, MemberRecord> {
  const records = new Map<string, MemberRecord>();
  for (const own of declaredMembers(Class, instance, calls, holder.create)) {
    for (const record of own) {
      const { key, decorator, call } = record;
      if (typeof key !== "string" || record.unreachable || key === "__proto__") {
        const written = call ? `${call.name}()` : `@${decorator}`;
        const problem = `${written} needs a plain instance field; it cannot be static, #private or a symbol`;
        holder.report(mistake(`${Class.name}.${String(key)}`, problem));
        continue;
      }
      const earlier = records.get(key);
      if (earlier && own.includes(earlier)) {
        const problem = call || earlier.call ? "it is declared twice" : "it has two decorators";
        holder.report(mistake(`${Class.name}.${key}`, `${problem}; keep one`));
      }
      records.set(key, record);
    }
  }
  return records;
}

/** The object that stands in a run where `scope.instance` stood for the collector. */
function runningInstance({ Top, Class, nesting }: Scope, command: Command): object | undefined {
  let instance: unknown = isCommandClass(Top) ? command : command.ctx.plugin(Top as new () => Plugin);
  for (const key of nesting.keys) instance = (instance as Fields | undefined)?.[key];
  return instance instanceof Class ? instance : undefined;
}

function nest({ where, key, nesting }: Site, { title, namespace, envNamespace }: GroupTags): Nesting {
  if (namespace !== undefined && !isName(namespace)) {
    refuse(where, `"${namespace as string}" cannot be typed as a namespace; leave out dashes in front, spaces and "="`);
  }
  const envName = envNamespace ?? (namespace && variableCase(namespace));
  return {
    keys: [...nesting.keys, key],
    title: title ?? nesting.title,
    namespace: nesting.namespace + (namespace ? `${namespace}.` : ""),
    envNamespace: nesting.envNamespace + (envNamespace ? `${envNamespace}_` : ""),
    envPath: nesting.envPath + (envName ? `${envName}_` : ""),
  };
}

function groupClass(where: string, target: unknown, outer: Scope): Constructor {
  if (typeof target !== "function" || !target.prototype) {
    refuse(where, "give @Group a class that is defined before this one");
  }
  const Class = target as Constructor;
  if (isCommandClass(target)) refuse(where, `${Class.name} is a command; mount it with @Subcommand`);
  if (outer.groups.includes(Class)) refuse(where, `${Class.name} holds itself; remove this group`);
  return Class;
}

/** Adds a group and its members. `initial` is what the field's initializer put there. */
function addGroup(into: Members, outer: Scope, Class: Constructor, nesting: Nesting, initial: unknown): void {
  const { create } = outer.holder;
  const instance = initial instanceof Class ? (initial as Fields) : probe(Class, create);
  let calls = fieldCalls(instance);
  // The calls of a group that an initializer made with `new` went among those of the class around it.
  if (!calls.length && instance === initial && outer.calls.length && traceCalls(Class, undefined).calls.length) {
    calls = fieldCalls(probe(Class, create));
  }
  into.groups.push({ field: nesting.keys.join("."), keys: nesting.keys, Class });
  addMembers(into, { ...outer, groups: [...outer.groups, Class], nesting, Class, instance, calls });
}

/** Marks a node as lying under an alternative, which is outside any that the node already has. */
function under<Node extends GroupNode | OptionNode>(alternative: Alternative, node: Node): Node {
  return { ...node, alternatives: [alternative, ...(node.alternatives ?? [])] };
}

/** Adds one group for each class of a list, all for the same field. */
function addAlternatives(into: Members, outer: Scope, site: Site, targets: readonly unknown[], tags: GroupTags): void {
  const { where } = site;
  if (!targets.length) refuse(where, "its list of alternatives is empty; name a class");
  if (site.initial !== undefined) refuse(where, "the options that are given choose its class; remove the initializer");
  const nesting = nest(site, tags);
  const classes = targets.map((target) => groupClass(where, target, outer));
  const owners = new Map<string, Constructor>();
  for (const [index, Class] of classes.entries()) {
    if (classes.indexOf(Class) < index) refuse(where, `it lists ${Class.name} twice; remove one`);
    const members = noMembers();
    addGroup(members, outer, Class, nesting, undefined);
    const [command] = members.commands;
    if (command) refuse(command.origin.where, "an alternative cannot hold a subcommand; move it to the command");
    if (!members.options.length) refuse(where, `${Class.name} has no option, so nothing can choose it; add one`);
    for (const name of members.options.flatMap(dashedNames)) {
      const Other = owners.get(name) ?? Class;
      if (Other !== Class) {
        refuse(where, `${Other.name} and ${Class.name} both have ${name}; declare that option on the command`);
      }
      owners.set(name, Class);
    }
    const alternative = { keys: nesting.keys, Class, classes, required: tags.required ?? false };
    into.groups.push(...members.groups.map((group) => under(alternative, group)));
    into.options.push(...members.options.map((option) => under(alternative, option)));
  }
}

function addGroupField(into: Members, scope: Scope, site: Site, { tags: written, target }: MemberRecord): void {
  const { where } = site;
  const tags = checkTags<GroupTags>(where, written, GROUP_TAGS);
  if (Array.isArray(target)) return addAlternatives(into, scope, site, target, tags);
  const Class = groupClass(where, target, scope);
  if (tags.required !== undefined) {
    refuse(where, `"required" is for a list of alternatives; write [${Class.name}], or put the tag on its options`);
  }
  addGroup(into, scope, Class, nest(site, tags), site.initial);
}

function checkFieldName({ holder: { reserved } }: Scope, where: string, key: string, record: MemberRecord): void {
  if (key !== "ctx" && !reserved.names.includes(key)) return;
  let advice = "rename the field";
  if (record.decorator === "Subcommand") advice += ` and add { name: "${key}" }`;
  if (record.decorator === "Option") advice += ` and add { long: "${key}" }`;
  refuse(where, `${reserved.owner} uses the name "${key}"; ${advice}`);
}

function addMember(into: Members, scope: Scope, key: string, record: MemberRecord): void {
  const { holder, nesting, instance } = scope;
  const { decorator, target } = record;
  const where = `${scope.Class.name}.${key}`;
  if (!scope.groups.length) checkFieldName(scope, where, key, record);
  if (decorator === "Subcommand") {
    const origin = { target, tags: record.tags, where, ancestors: holder.ancestors, create: holder.create } as Origin;
    into.commands.push(collectHeader(origin, key, nesting.keys, nesting.title));
    return;
  }

  const value = instance[key];
  const isCallback = record.call?.name === "callback";
  if (isCallback && typeof value !== "function") refuse(where, "callback() takes its tags and then a function");
  const isInherited = typeof value === "function" && !Object.hasOwn(instance, key);
  // A field with no initializer may be named like something on Object.prototype, such as `valueOf`.
  const isMethod = isCallback || (isInherited && !(key in {}));
  const site = { where, key, nesting, emitted: record.emitted, initial: isCallback || isInherited ? undefined : value };
  const tags = withRunningThis(record, (command) => runningInstance(scope, command));

  if (decorator === "Option")
    into.options.push(collectOption(site, tags, isMethod ? (value as () => void) : undefined));
  else if (isMethod) refuse(where, `@${decorator} goes on a field; only @Option can stand on a method`);
  else if (decorator === "Positional") into.slots.push(collectSlot(site, tags, holder.required));
  else addGroupField(into, scope, site, record);
}

function addMembers(into: Members, scope: Scope): void {
  const { Class, instance, holder } = scope;
  const [misplaced] = definitionFields(instance);
  if (misplaced) holder.report(mistake(`${Class.name}.${misplaced}`, `define() goes in a static field; add "static"`));
  recordsByField(scope).forEach((record, key) => {
    try {
      addMember(into, scope, key, record);
    } catch (error) {
      holder.report(error);
    }
  });
}

/** Turns the declarations of a command's or a plugin's class, and of its groups, into nodes. */
export function collectMembers(Class: Constructor, instance: Fields, holder: Holder): Members {
  const members = noMembers();
  const calls = fieldCalls(instance);
  addMembers(members, { holder, Top: Class, groups: [], nesting: UNNESTED, Class, instance, calls });
  return members;
}

import { type AnyClass, type MemberRecord, membersOf } from "../declare/records.js";
import type { Report } from "../errors.js";
import type { CommandNode, GroupNode, OptionNode, Origin, SlotNode } from "../tree.js";
import { type Nesting, type Site, UNNESTED } from "./field.js";
import { collectHeader, isCommandClass } from "./header.js";
import { probe } from "./instances.js";
import { isName, variableCase } from "./names.js";
import { collectOption } from "./option.js";
import { collectSlot } from "./slot.js";
import { checkTags, GROUP_TAGS, mistake, refuse } from "./tag-rules.js";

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

type Gathering = Members & Holder;

/** One record per field. A subclass's record replaces its base's, in the base's place. */
function recordsOf(Class: AnyClass, report: Report): Map<string, MemberRecord> {
  const records = new Map<string, MemberRecord>();
  for (const own of membersOf(Class)) {
    own.forEach((record) => {
      const { key, decorator } = record;
      if (typeof key !== "string" || record.unreachable || key === "__proto__") {
        return report(
          mistake(
            `${Class.name}.${String(key)}`,
            `@${decorator} needs a plain instance field; it cannot be static, #private or a symbol`,
          ),
        );
      }
      const earlier = records.get(key);
      if (earlier && own.includes(earlier)) report(mistake(`${Class.name}.${key}`, "it has two decorators; keep one"));
      records.set(key, record);
    });
  }
  return records;
}

function gatherGroup(into: Gathering, site: Site, record: MemberRecord, outer: readonly unknown[]): void {
  const { where, key, nesting } = site;
  const Class = record.target as new () => object;
  if (typeof Class !== "function" || !Class.prototype)
    refuse(where, "give @Group a class that is defined before this one");
  if (isCommandClass(record.target)) refuse(where, `${Class.name} is a command; mount it with @Subcommand`);
  if (outer.includes(Class)) refuse(where, `${Class.name} holds itself; remove this group`);
  const { title, namespace, envNamespace } = checkTags(where, record.tags, GROUP_TAGS);
  if (namespace !== undefined && !isName(namespace)) {
    refuse(where, `"${namespace as string}" cannot be typed as a namespace; leave out dashes in front, spaces and "="`);
  }
  const keys = [...nesting.keys, key];
  const envName = envNamespace ?? (namespace && variableCase(namespace));
  into.groups.push({ field: keys.join("."), keys, Class });
  const instance =
    site.initial instanceof Class ? (site.initial as Record<string, unknown>) : probe(Class, into.create);
  gather(into, Class, instance, [...outer, Class], {
    keys,
    title: title ?? nesting.title,
    namespace: nesting.namespace + (namespace ? `${namespace}.` : ""),
    envNamespace: nesting.envNamespace + (envNamespace ? `${envNamespace}_` : ""),
    envPath: nesting.envPath + (envName ? `${envName}_` : ""),
  });
}

function gather(
  into: Gathering,
  Class: AnyClass,
  instance: Record<string, unknown>,
  outer: readonly unknown[],
  nesting: Nesting,
): void {
  const owner = Class.name;
  const { ancestors, create, reserved } = into;
  const gatherMember = (record: MemberRecord, key: string): void => {
    const { decorator, tags, target } = record;
    const where = `${owner}.${key}`;
    if (!outer.length && (key === "ctx" || reserved.names.includes(key))) {
      const tag = decorator === "Subcommand" ? "name" : decorator === "Option" ? "long" : undefined;
      refuse(
        where,
        `${reserved.owner} uses the name "${key}"; rename the field${tag ? ` and add { ${tag}: "${key}" }` : ""}`,
      );
    }
    if (decorator === "Subcommand") {
      const origin = { target, tags, where, ancestors, create } as Origin;
      return void into.commands.push(collectHeader(origin, key, nesting.keys, nesting.title));
    }
    const value = instance[key];
    // A field with no initializer may be named like something on Object.prototype, such as `valueOf`.
    const inherited = typeof value === "function" && !Object.hasOwn(instance, key);
    const method = inherited && !(key in {}) ? (value as () => unknown) : undefined;
    const site = { where, key, nesting, emitted: record.emitted, initial: inherited ? undefined : value };
    if (decorator === "Option") into.options.push(collectOption(site, tags, method));
    else if (method) refuse(where, `@${decorator} goes on a field; only @Option can stand on a method`);
    else if (decorator === "Positional") into.slots.push(collectSlot(site, tags, into.required));
    else gatherGroup(into, site, record, outer);
  };
  recordsOf(Class, into.report).forEach((record, key) => {
    try {
      gatherMember(record, key);
    } catch (error) {
      into.report(error);
    }
  });
}

/** Turns the decorators of a command's or a plugin's class, and of its groups, into nodes. */
export function collectMembers(Class: AnyClass, instance: Record<string, unknown>, holder: Holder): Members {
  const members: Members = { options: [], slots: [], commands: [], groups: [] };
  gather({ ...members, ...holder }, Class, instance, [], UNNESTED);
  return members;
}

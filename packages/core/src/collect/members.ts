import { HOOK_NAMES } from "../declare/command.js";
import { type Mount, type MountTable, readRow } from "../declare/mount-table.js";
import { type AnyClass, definitionOf, type MemberRecord, membersOf } from "../declare/records.js";
import { messageOf, type Report } from "../errors.js";
import type { CommandNode, GroupNode, OptionNode, Origin, SlotNode } from "../tree.js";
import { type Child, tableNodes } from "./children.js";
import { type Nesting, type Site, UNNESTED } from "./field.js";
import { collectHeader, isCommandClass } from "./header.js";
import { isName, variableCase } from "./names.js";
import { collectOption } from "./option.js";
import { collectSlot } from "./slot.js";
import { checkTags, GROUP_TAGS, mistake, refuse } from "./tag-rules.js";

export interface Members {
  readonly options: OptionNode[];
  readonly slots: SlotNode[];
  readonly commands: Child[];
  readonly groups: GroupNode[];
}

/** The command whose members are being gathered. */
interface Gathering extends Members {
  readonly required: boolean;
  readonly ancestors: readonly unknown[];
  readonly report: Report;
}

const RESERVED = new Set<string>(["ctx", ...HOOK_NAMES]);

/** Initializers run only in a constructor, so defaults and types are read off an instance made for the purpose. */
export function probe(Class: new () => object): Record<string, unknown> {
  try {
    return new Class() as Record<string, unknown>;
  } catch (error) {
    return refuse(
      Class.name,
      `its constructor or an initializer threw (${messageOf(error)}); move that work to a hook`,
      error,
    );
  }
}

/** A table stays whole, unless a base could rename its rows or another class could redeclare one. */
function unpacked(record: MemberRecord, layers: readonly (readonly MemberRecord[])[]): MemberRecord | MemberRecord[] {
  if (record.decorator !== "table") return record;
  const table = record.target as MountTable;
  const inherited = definitionOf(table.Base);
  const clashes = ({ decorator, key }: MemberRecord): boolean =>
    decorator === "table" || table.rows.includes(JSON.stringify(key));
  const isFree = layers.every((layer) => layer.includes(record) || !layer.some(clashes));
  if (isFree && !(inherited?.name || inherited?.aliases || inherited?.default)) return record;
  return table.rows.split("\n").map((line) => ({ ...record, decorator: "Subcommand", ...readRow(table, line) }));
}

/** One record per field. A subclass's record replaces its base's, in the base's place. */
function recordsOf(Class: AnyClass, report: Report): Map<string, MemberRecord> {
  const records = new Map<string, MemberRecord>();
  const layers = membersOf(Class).filter((own) => own.length);
  for (const layer of layers) {
    const own = layer.some(({ decorator }) => decorator === "table")
      ? layer.flatMap((record) => unpacked(record, layers))
      : layer;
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
  const instance = site.initial instanceof Class ? (site.initial as Record<string, unknown>) : probe(Class);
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
  const nodeOf = ({ key, target, tags }: Pick<MemberRecord | Mount, "key" | "target" | "tags">): CommandNode => {
    const origin = { target, tags, where: `${owner}.${key as string}`, ancestors: into.ancestors } as Origin;
    return collectHeader(origin, key as string, nesting.keys, nesting.title);
  };
  const gatherMember = (record: MemberRecord, key: string): void => {
    const { decorator, tags } = record;
    const where = `${owner}.${key}`;
    if (!outer.length && RESERVED.has(key)) {
      const tag = decorator === "Subcommand" ? "name" : decorator === "Option" ? "long" : undefined;
      refuse(where, `Command uses the name "${key}"; rename the field${tag ? ` and add { ${tag}: "${key}" }` : ""}`);
    }
    if (decorator === "Subcommand") return void into.commands.push(nodeOf(record));
    if (decorator === "table") return void into.commands.push(tableNodes(record.target as MountTable, nodeOf));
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

/** Turns the decorators of a command's class, and of its groups, into nodes. */
export function collectMembers(
  Class: AnyClass,
  instance: Record<string, unknown>,
  required: boolean,
  ancestors: readonly unknown[],
  report: Report,
): Members {
  const members: Members = { options: [], slots: [], commands: [], groups: [] };
  gather({ ...members, required, ancestors, report }, Class, instance, [], UNNESTED);
  return members;
}

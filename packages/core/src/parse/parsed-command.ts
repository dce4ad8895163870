import type { Command } from "../declare/command.js";
import type { Message } from "../message.js";
import type { Alternative, CommandNode, FieldNode, Member } from "../tree.js";
import type { SlotAssignment } from "./fill-slots.js";
import type { RawValues } from "./raw-values.js";
import type { Argument } from "./scan.js";

/** A field's raw values, with what they were converted to. */
export interface FilledField extends RawValues {
  readonly values: readonly unknown[];
}

/** The parse state of one command on the path. `git remote add` has three. */
export interface ParsedCommand {
  readonly node: CommandNode;
  /** Its position on the path. The root's is 0. */
  readonly depth: number;
  readonly instance: Command;
  /** Each plugin's instance, by its class. A plugin's options are the root's, but its own instance holds their fields. */
  readonly plugins: ReadonlyMap<unknown, object>;
  /** Its positional arguments. */
  readonly args: readonly Argument[];
  /** The fields that already have their values. Only this line's own arguments may change them. */
  readonly inherited: Set<FieldNode>;

  /** Set by `resolve`: each option's text, from its highest source. */
  readonly resolved: Map<FieldNode, RawValues>;
  /** Set by `fill`: the fields that were given a value. Any other field has its default. */
  readonly fields: Map<FieldNode, FilledField>;
  /** Set by `fill`: how `args` were shared among the slots. */
  assignment: SlotAssignment;
  /** What the user should be told, although the line parses. */
  readonly warnings: Message[];
}

type Fields = Record<string, unknown>;

/** A field or a group, and the alternatives that it is in. */
type Location = Pick<Member, "keys" | "plugin"> & { readonly alternatives?: readonly Alternative[] | undefined };

type Holders = Pick<ParsedCommand, "instance" | "plugins">;

/** The object that has a member's field: the command, a plugin, or a group in either. */
export function holderOf({ instance, plugins }: Holders, { keys, plugin }: Location): Fields {
  let holder = (plugin ? plugins.get(plugin) : instance) as Fields;
  for (const key of keys.slice(0, -1)) holder = holder[key] as Fields;
  return holder;
}

/** Whether a member has a holder. In a group's list of alternatives, only the chosen class has an instance. */
export function isActive(command: Holders, { alternatives, plugin }: Location): boolean {
  if (!alternatives) return true;
  return alternatives.every(({ keys, Class }) => readField(command, { keys, plugin }) instanceof Class);
}

export function readField(command: Holders, member: Location): unknown {
  return isActive(command, member) ? holderOf(command, member)[member.keys.at(-1)!] : undefined;
}

export function writeField(command: Holders, member: Location, value: unknown): void {
  holderOf(command, member)[member.keys.at(-1)!] = value;
}

/** The parse state of a command before any stage has run. */
export function createParsedCommand(
  start: Pick<ParsedCommand, "node" | "depth" | "instance" | "plugins" | "args">,
): ParsedCommand {
  const assignment = { slots: [], rest: [], refusal: undefined };
  return { ...start, inherited: new Set(), resolved: new Map(), fields: new Map(), assignment, warnings: [] };
}

// A plugin is a group that is mounted on the root, so the later stages meet its members as they meet any others.
import { Plugin, PLUGIN_HOOK_NAMES, type PluginClass } from "../declare/plugin.js";
import { type Report, rethrow } from "../errors.js";
import { defaultChild, negativesOf } from "../nodes.js";
import type { Settings } from "../settings.js";
import type { CommandNode, OptionNode, PluginNode } from "../tree.js";
import { checkConsistency } from "./consistency.js";
import { probe } from "./instances.js";
import { collectMembers } from "./members.js";
import { mistake, refuse } from "./tag-rules.js";

export function isPluginClass(target: unknown): target is PluginClass {
  return typeof target === "function" && target.prototype instanceof Plugin;
}

/** Reads a plugin's class. `name` is what messages call it. */
export function collectPlugin(
  Class: PluginClass,
  name: string,
  create: Settings["create"],
  report: Report = rethrow,
): PluginNode {
  const reserved = { owner: "Plugin", names: PLUGIN_HOOK_NAMES };
  const members = collectMembers(Class, probe(Class, create), {
    required: false,
    ancestors: [],
    create,
    reserved,
    report,
  });
  const [slot] = members.slots;
  if (slot) refuse(`${Class.name}.${slot.field}`, "a plugin cannot hold a slot; move it to a command");
  checkConsistency(Class.name, { ...members, hooks: {}, raw: false }, report);
  // Its sets are its own, even if the root has one of the same name.
  const own = (sets: readonly string[]): string[] => sets.map((set) => `${name}:${set}`);
  return {
    name,
    Class,
    options: members.options.map((option) => ({
      ...option,
      plugin: Class,
      xor: own(option.xor),
      and: own(option.and),
    })),
    commands: members.commands.map((command) => ({ ...command, plugin: Class })),
    groups: members.groups.map((group) => ({ ...group, plugin: Class })),
  };
}

function namesOf({ options, commands }: Pick<CommandNode, "options" | "commands">): string[] {
  return [
    ...options.flatMap((option) => [
      ...[...option.longs, ...negativesOf(option)].map((long) => `--${long}`),
      ...option.shorts.map((short) => `-${short}`),
    ]),
    ...commands.flatMap(({ name, aliases }) => [name, ...aliases]),
  ];
}

/** An option without the names that are taken. One that loses its main name loses its variable and config key too. */
function yielding(option: OptionNode, taken: ReadonlySet<string>, keys: ReadonlySet<unknown>): OptionNode {
  const longs = option.longs.filter((long) => !taken.has(`--${long}`));
  const shorts = option.shorts.filter((short) => !taken.has(`-${short}`));
  const negatable = !negativesOf(option).some((long) => taken.has(`--${long}`)) && option.negatable;
  const kept = {
    ...option,
    longs,
    shorts,
    negatable,
    configKey: keys.has(option.configKey) ? undefined : option.configKey,
  };
  return longs[0] === option.longs[0]
    ? kept
    : { ...kept, least: 0, prompt: false, env: undefined, envSuffix: undefined, configKey: undefined };
}

/** Makes these plugins' members the root's, in place of any that earlier plugins gave it. The root's own names win. */
export function mountPlugins(root: CommandNode, plugins: readonly PluginNode[], report: Report = rethrow): void {
  const own = <T extends { plugin?: unknown }>(members: readonly T[]): T[] => members.filter(({ plugin }) => !plugin);
  [root.options, root.commands, root.groups] = [own(root.options), own(root.commands), own(root.groups)];
  if (!plugins.length) return;
  const taken = new Set(namesOf(root));
  const keys = new Set(root.options.map(({ configKey }) => configKey));
  const claims = new Map<string, PluginNode>();
  for (const plugin of plugins) {
    for (const name of namesOf(plugin)) {
      const other = claims.get(name);
      if (other && other !== plugin)
        report(
          mistake(
            plugin.name,
            `${name} is already a name of the plugin ${other.name}; rename it, or remove one plugin`,
          ),
        );
      claims.set(name, plugin);
    }
    const mayDefault = !root.hooks.execute && !defaultChild(root);
    const commands = plugin.commands
      .filter(({ name }) => !taken.has(name))
      .map((command) => ({
        ...command,
        aliases: command.aliases.filter((alias) => !taken.has(alias)),
        default: command.default && mayDefault,
      }));
    root.options = root.options.concat(plugin.options.map((option) => yielding(option, taken, keys)));
    root.commands = root.commands.concat(commands);
    root.groups = root.groups.concat(plugin.groups);
  }
}

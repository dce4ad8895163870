// A plugin is a group that is mounted on the root, so the scanner and help meet its members as they meet any others.
import { Plugin, PLUGIN_HOOK_NAMES, type PluginClass } from "../declare/plugin.js";
import { type Report, rethrow } from "../errors.js";
import { defaultChild } from "../nodes.js";
import { dashedNames, negativeNames } from "../option-names.js";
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

/** The names that some options and commands take: an option's with its dashes, and a command's bare. */
function claimedNames({ options, commands }: Pick<CommandNode, "options" | "commands">): string[] {
  return [...options.flatMap(dashedNames), ...commands.flatMap(({ name, aliases }) => [name, ...aliases])];
}

/** An option without the names that are taken. One that loses its main name loses its variable and config key too. */
function withoutTakenNames(
  option: OptionNode,
  taken: ReadonlySet<string>,
  takenKeys: ReadonlySet<unknown>,
): OptionNode {
  const longs = option.longs.filter((long) => !taken.has(`--${long}`));
  const shorts = option.shorts.filter((short) => !taken.has(`-${short}`));
  const isNegativeTaken = negativeNames(option).some((long) => taken.has(`--${long}`));
  const renamed = { ...option, longs, shorts, negatable: !isNegativeTaken && option.negatable };
  if (longs[0] !== option.longs[0]) {
    return { ...renamed, least: 0, prompt: false, env: undefined, envSuffix: undefined, configKey: undefined };
  }
  return takenKeys.has(option.configKey) ? { ...renamed, configKey: undefined } : renamed;
}

function checkNamesAreDistinct(plugins: readonly PluginNode[], report: Report): void {
  const owners = new Map<string, PluginNode>();
  for (const plugin of plugins) {
    for (const name of claimedNames(plugin)) {
      const other = owners.get(name);
      if (other && other !== plugin) {
        const problem = `${name} is already a name of the plugin ${other.name}; rename it, or remove one plugin`;
        report(mistake(plugin.name, problem));
      }
      owners.set(name, plugin);
    }
  }
}

/** Makes these plugins' members the root's, in place of any that earlier plugins gave it. The root's own names win. */
export function mountPlugins(root: CommandNode, plugins: readonly PluginNode[], report: Report = rethrow): void {
  root.options = root.options.filter(({ plugin }) => !plugin);
  root.commands = root.commands.filter(({ plugin }) => !plugin);
  root.groups = root.groups.filter(({ plugin }) => !plugin);
  if (!plugins.length) return;
  checkNamesAreDistinct(plugins, report);
  const taken = new Set(claimedNames(root));
  const takenKeys = new Set(root.options.map(({ configKey }) => configKey));
  for (const plugin of plugins) {
    const mayDefault = !root.hooks.execute && !defaultChild(root);
    const commands = plugin.commands
      .filter(({ name }) => !taken.has(name))
      .map((command) => ({
        ...command,
        aliases: command.aliases.filter((alias) => !taken.has(alias)),
        default: command.default && mayDefault,
      }));
    root.options = root.options.concat(plugin.options.map((option) => withoutTakenNames(option, taken, takenKeys)));
    root.commands = root.commands.concat(commands);
    root.groups = root.groups.concat(plugin.groups);
  }
}

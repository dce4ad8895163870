import {
  BUILTIN,
  collectHeader,
  collectOption,
  type CommandLoader,
  type CommandNode,
  type CommandTags,
  type InjectableClass,
  isOff,
  type OptionNode,
  type OptionTags,
  type PluginClass,
  type PluginNode,
  type Scan,
  type Spelled,
  UNNESTED,
} from "@tagline/core";

/**
 * A built-in plugin. Its members depend on the settings, so they are made by hand. Its options rank below all others
 * and fill no field, and its commands run without the root's checks and hooks.
 */
export function builtinPlugin(
  Class: PluginClass,
  options: readonly OptionNode[],
  commands: readonly CommandNode[] = [],
): PluginNode {
  return { name: "tagline", Class, options, commands, groups: [] };
}

/** A built-in option, with the changes that the settings make to it; none if they drop it. */
export function builtinOption(key: string, tags: OptionTags, changes: OptionTags | false = {}): OptionNode[] {
  if (!changes) return [];
  const site = { where: `settings.${key}`, key, nesting: UNNESTED, emitted: undefined, initial: undefined };
  return [collectOption(site, { type: "boolean", env: false, config: false, ...tags, ...changes })];
}

export function builtinCommand(name: string, target: InjectableClass | CommandLoader, tags: CommandTags): CommandNode {
  return collectHeader({ target, tags, where: name, ancestors: [] }, name, []);
}

/** The last use of the built-in option with this key. A flag that was turned off counts as not given. */
export function givenBuiltin(scan: Scan, key: string): Spelled | undefined {
  const given = scan.occurrences.findLast(({ option, depth }) => depth === BUILTIN && option.field === key);
  return given?.option.flag && isOff(given.text ?? "") ? undefined : given;
}

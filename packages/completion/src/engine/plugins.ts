import { type Grammar, instantiate, type PluginHooks, type PluginNode } from "@tagline/core";

/** The program's plugins that have a hook. A hook may be a field, so this takes an instance to see. */
export function pluginsWith({ plugins, settings }: Grammar, hook: keyof PluginHooks): PluginNode[] {
  return plugins.filter(({ Class }) => instantiate(Class, settings.create)[hook]);
}

/** The marks after which a plugin reads a file in place of the word, as `argFiles` does after `@`. */
export function fileMarks({ plugins }: Grammar): string[] {
  return plugins.flatMap(({ Class }) => (Class as { fileMark?: string }).fileMark ?? []);
}

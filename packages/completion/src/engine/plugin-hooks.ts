import { type Grammar, instantiate, type PluginHooks, type PluginNode, READS_ARGUMENT_FILES } from "@tagline/core";
import type { CompletionContext } from "./context.js";
import { startDeadline } from "./deadline.js";

/** The program's plugins that have a hook. A hook may be a field, so only an instance shows it. */
export function pluginsWith({ plugins, settings }: Grammar, hook: keyof PluginHooks): PluginNode[] {
  return plugins.filter(({ Class }) => instantiate(Class, settings.create)[hook]);
}

export function readsArgumentFiles({ plugins }: Grammar): boolean {
  return plugins.some(({ Class }) => READS_ARGUMENT_FILES in Class);
}

/**
 * Returns what the plugins' hooks return, or `otherwise` if they fail or are late. They have a deadline of their own,
 * so that loading a lazy command after them does not count against a completer's.
 */
export async function callPlugins<T>(context: CompletionContext, call: () => Promise<T>, otherwise: T): Promise<T> {
  const { host, report } = context;
  if (!host.grammar.settings.plugins?.length) return otherwise;
  const deadline = startDeadline(host.io, report);
  try {
    return await deadline.race(call());
  } catch (error) {
    report(error);
    return otherwise;
  } finally {
    deadline.clear();
  }
}

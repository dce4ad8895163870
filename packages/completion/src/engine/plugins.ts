import { type Grammar, instantiate, type PluginHooks, type PluginNode } from "@tagline/core";
import { startDeadline } from "./deadline.js";
import type { Inquiry } from "./inquiry.js";

/** The program's plugins that have a hook. A hook may be a field, so this takes an instance to see. */
export function pluginsWith({ plugins, settings }: Grammar, hook: keyof PluginHooks): PluginNode[] {
  return plugins.filter(({ Class }) => instantiate(Class, settings.create)[hook]);
}

/**
 * What plugins' hooks give, or `otherwise` if they fail or are late. They have a deadline of their own, so that loading
 * a lazy command after them does not count against a completer's.
 */
export async function fromPlugins<T>({ run, report }: Inquiry, ask: () => Promise<T>, otherwise: T): Promise<T> {
  if (!run.grammar.settings.plugins?.length) return otherwise;
  const deadline = startDeadline(run.io, report);
  try {
    return await deadline.race(ask());
  } catch (error) {
    report(error);
    return otherwise;
  } finally {
    deadline.clear();
  }
}

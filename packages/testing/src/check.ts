import type { CommandNode, DefinitionError, InjectableClass, Settings } from "@tagline/core";
import { checkExamples } from "./examples.js";
import { loadWhole } from "./whole.js";

/**
 * Finds every definition error in a class or a tree, loading its plugins and lazy commands. If none would stop a run,
 * it finds those that a run passes over, and tests that each command's `examples` parse. It runs no hook of a command
 * and no callback.
 *
 * @example
 * expect(await check(Tool, settings)).toEqual([]);
 */
export async function check(root: InjectableClass | CommandNode, settings?: Settings): Promise<DefinitionError[]> {
  const { grammar, errors, warnings } = await loadWhole(root, settings);
  return !grammar || errors.length ? errors : [...warnings, ...(await checkExamples(grammar))];
}

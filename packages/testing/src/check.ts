import {
  collectRoot,
  type CommandClass,
  type CommandNode,
  copyTree,
  DefinitionError,
  load,
  messageOf,
  mistake,
  type Settings,
} from "@tagline/core";
import { checkExamples } from "./examples.js";

/** The whole tree with its lazy commands loaded, as far as it is sound, and every mistake in it. */
export async function loadTree(
  Root: CommandClass | CommandNode,
): Promise<{ root?: CommandNode; errors: DefinitionError[] }> {
  // By the start of the message, so that a class mounted twice, or a field that is wrong in two ways, is told once.
  const found = new Map<string, DefinitionError>();
  const report = (error: unknown, where = Root.name): void => {
    const definition =
      error instanceof DefinitionError ? error : mistake(where, `it cannot be loaded: ${messageOf(error)}`, error);
    const key = definition.message.replace(/(Command uses the name).*/, "$1");
    if (!found.has(key)) found.set(key, definition);
  };
  const visit = async (node: CommandNode): Promise<void> => {
    await load(node, report).catch((error) => report(error, node.origin.where));
    for (const child of node.commands) await visit(child);
  };
  try {
    const root = typeof Root === "object" ? copyTree(Root) : collectRoot(Root, report);
    await visit(root);
    return { root, errors: [...found.values()] };
  } catch (error) {
    report(error);
    return { errors: [...found.values()] };
  }
}

/**
 * Finds every definition error in a tree, loading its lazy commands. If there is none, it tests that each command's
 * `examples` parse. It runs no hook and no callback.
 *
 * @example
 * expect(await check(Tool, settings)).toEqual([]);
 */
export async function check(Root: CommandClass, settings?: Settings): Promise<DefinitionError[]> {
  const { root, errors } = await loadTree(Root);
  if (!root || errors.length) return errors;
  try {
    return await checkExamples(root, settings);
  } catch (error) {
    if (error instanceof DefinitionError) return [error];
    throw error;
  }
}

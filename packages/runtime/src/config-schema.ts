import type { CommandNode, InjectableClass, Program, Settings } from "@tagline/core";
import { createGrammar } from "./grammar.js";
import { createProgram, grammarOf } from "./program.js";

/**
 * A JSON Schema (draft 7) of a program's config files, for editors. It loads every lazy command.
 * Keys that it does not list are refused, unless `settings` softens `unknownKeys`.
 *
 * @example
 * await writeFile("config.schema.json", JSON.stringify(await configSchema(Tool, settings)));
 */
export async function configSchema(
  source: InjectableClass | CommandNode | Program,
  settings?: Settings,
): Promise<Record<string, unknown>> {
  const isProgram = typeof source === "object" && "find" in source;
  const { root } = await grammarOf(isProgram ? source : createProgram(createGrammar(source, settings)));
  return (await import("@tagline/config-read")).treeSchema(
    { ...root, name: settings?.name ?? root.name },
    settings ?? {},
  );
}

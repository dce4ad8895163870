import type { CommandClass, CommandNode, Program, Settings } from "@tagline/core";
import { createGrammar } from "../generate.js";

/**
 * A JSON Schema (draft 7) of a program's config files, for editors. It loads every lazy command.
 * Keys that it does not list are refused, unless `settings` softens `unknownKeys`.
 *
 * @example
 * await writeFile("config.schema.json", JSON.stringify(await configSchema(Tool, settings)));
 */
export async function configSchema(
  source: CommandClass | CommandNode | Program,
  settings?: Settings,
): Promise<Record<string, unknown>> {
  const grammar = createGrammar(typeof source === "object" && "find" in source ? source.find() : source, settings);
  return (await import("@tagline/config")).schemaOf(grammar.root, grammar.settings);
}

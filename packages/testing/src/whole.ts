import {
  type CommandNode,
  DefinitionError,
  type Grammar,
  type InjectableClass,
  load,
  messageOf,
  mistake,
  type Settings,
  versionOf,
} from "@tagline/core";
import { createGrammar, THIS_PROCESS } from "@tagline/runtime";
import { createTranslator } from "@tagline/terminal";
import { findPitfalls } from "./pitfalls.js";

/** A program with all its plugins and lazy commands loaded, as far as it is sound. */
export interface Whole {
  /** Its `version` is text. Absent if even the root could not be read. */
  readonly grammar?: Grammar & { readonly settings: { readonly version?: string } };
  /** The mistakes that would stop a run. */
  readonly errors: DefinitionError[];
  /** Those that a run passes over. */
  readonly warnings: DefinitionError[];
}

export async function loadWhole(source: InjectableClass | CommandNode, settings?: Settings): Promise<Whole> {
  // By the start of the message, so that a class mounted twice, or a field that is wrong in two ways, is told once.
  const found = new Map<string, DefinitionError>();
  const report = (error: unknown, where = source.name): void => {
    const definition =
      error instanceof DefinitionError ? error : mistake(where, `it cannot be loaded: ${messageOf(error)}`, error);
    const key = definition.message.replace(/((Command|Plugin) uses the name).*/, "$1");
    if (!found.has(key)) found.set(key, definition);
  };
  const visit = async (node: CommandNode): Promise<void> => {
    await load(node, report).catch((error) => report(error, node.origin.where));
    for (const child of node.commands) await visit(child);
  };
  try {
    const grammar = createGrammar(source, settings, report);
    const broken = ((await grammar.loadPlugins?.(THIS_PROCESS)) ?? []).map(createTranslator().render);
    for (const node of [grammar.root, ...grammar.builtinCommands]) await visit(node);
    const version = await versionOf(grammar.settings).catch((error) => void report(error, "settings.version"));
    // Names that the classes themselves give twice are among the errors already.
    const pitfalls = found.size ? [] : findPitfalls(grammar.root);
    return {
      grammar: { ...grammar, settings: { ...grammar.settings, version } },
      errors: [...found.values()],
      warnings: [...broken.map((warning) => mistake("settings.plugins", warning)), ...pitfalls],
    };
  } catch (error) {
    report(error);
    return { errors: [...found.values()], warnings: [] };
  }
}

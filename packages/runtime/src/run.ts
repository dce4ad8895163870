import {
  type CommandClass,
  type CommandNode,
  DefinitionError,
  type Grammar,
  type InjectableClass,
  type Injecting,
  type Settings,
} from "@tagline/core";
import { createGrammar } from "./grammar.js";
import { runOnProcess } from "./process/owner.js";
import { createProgram } from "./program.js";

/**
 * Runs a program on this process: its arguments, streams and signals. Reports errors, and sets the exit code.
 * If the root's constructor has parameters, the `create` setting supplies them.
 *
 * @example
 * await run(Tool, { name: "tool", version: "1.0.0" });
 */
export function run<S extends Settings>(root: InjectableClass, settings: Injecting<S>): Promise<void>;
/**
 * Runs a program on this process: its arguments, streams and signals. Reports errors, and sets the exit code.
 *
 * @example
 * await run(Tool, { name: "tool", version: "1.0.0" });
 */
export function run(root: CommandClass | CommandNode, settings?: Settings): Promise<void>;
export async function run(root: InjectableClass | CommandNode, settings?: Settings): Promise<void> {
  let grammar: Grammar;
  try {
    grammar = createGrammar(root, settings);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    process.stderr.write(`error: ${String(error)}\n`);
    process.exitCode = 1;
    return;
  }
  await runOnProcess(createProgram(grammar), grammar, process.argv.slice(2));
}

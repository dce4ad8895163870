import { type CommandClass, type CommandNode, DefinitionError, type Grammar, type Settings } from "@tagline/core";
import { createGrammar, createProgram } from "./generate.js";
import { ownProcess } from "./process/owner.js";

/**
 * Runs a program on this process: its arguments, streams and signals. Reports errors, and sets the exit code.
 *
 * @example
 * await run(Tool, { name: "tool", version: "1.0.0" });
 */
export async function run(root: CommandClass | CommandNode, settings?: Settings): Promise<void> {
  let grammar: Grammar;
  try {
    grammar = createGrammar(root, settings);
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error;
    process.stderr.write(`error: ${String(error)}\n`);
    process.exitCode = 1;
    return;
  }
  await ownProcess(createProgram(grammar), grammar);
}

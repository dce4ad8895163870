import type { Command, CommandClass, CommandNode, InjectableClass, Injecting, Program, Settings } from "@tagline/core";
import { createGrammar } from "./grammar.js";
import { createProgram } from "./program.js";

/**
 * Turns a root class, or a tree from `collect`, into a program. Programs share no state.
 * If the root's constructor has parameters, the `create` setting supplies them.
 *
 * @example
 * const exitCode = await generate(Tool, { name: "tool" }).run(["scan", "example.org"]);
 */
export function generate<Root extends Command, S extends Settings>(
  root: InjectableClass<Root>,
  settings: Injecting<S>,
): Program<Root>;
/**
 * Turns a root class, or a tree from `collect`, into a program. Programs share no state.
 *
 * @example
 * const exitCode = await generate(Tool, { name: "tool" }).run(["scan", "example.org"]);
 */
export function generate<Root extends Command = Command>(
  root: CommandClass<Root> | CommandNode,
  settings?: Settings,
): Program<Root>;
export function generate(root: InjectableClass | CommandNode, settings?: Settings): Program {
  return createProgram(createGrammar(root, settings));
}

// What a console takes over from the command line that started it.
import {
  BUILTIN,
  type CommandNode,
  type FieldNode,
  type ParsedCommand,
  isOption,
  labelOf,
  longPrefix,
  internalsOf,
  scanArguments,
  type RawValues,
} from "@tagline/core";

/** What the outer command line, or a prompt on its way, gave one command. Lower sources are read again on each line. */
function typedOn({ fields }: ParsedCommand): [FieldNode, RawValues][] {
  return [...fields].filter(([, { source }]) => source === "argv" || source === "prompt");
}

function isSameName(a: FieldNode, b: FieldNode): boolean {
  if (isOption(a) && isOption(b)) return labelOf(a, {}) === labelOf(b, {});
  return !isOption(a) && !isOption(b) && a.field === b.field;
}

/**
 * The outer value of a field of `node`. A command that was on the outer path keeps its own values. A menu's root, which
 * may be another class, also takes any value of the same name.
 */
export function findOuterValues(
  outer: readonly ParsedCommand[],
  node: CommandNode,
  field: FieldNode,
  isRoot: boolean,
): RawValues | undefined {
  const own = outer.filter((command) => command.node.Class === node.Class);
  return [...own, ...(isRoot ? outer.toReversed() : [])]
    .flatMap(typedOn)
    .find(([each]) => isSameName(each, field))?.[1];
}

/** The outer line's `--config FILE`, to put before each line. It is built in, so no field holds it. */
export async function outerConfigArguments([root]: readonly ParsedCommand[]): Promise<string[]> {
  if (!root) return [];
  const { grammar, argv } = internalsOf(root.instance.ctx);
  if (!grammar.settings.config) return [];
  return (await scanArguments(grammar, argv())).occurrences
    .filter(({ depth, option }) => depth === BUILTIN && option.field === "config")
    .map(({ option, text }) => `${longPrefix(grammar.settings)}${option.longs[0]}=${text}`);
}

/** The command in a menu's tree that started this console, which would only start it again. */
export function findStarter(root: CommandNode, outer: readonly ParsedCommand[]): string[] | undefined {
  const [, ...path] = outer.map(({ node }) => node);
  const shared = path[0] && root.commands.some(({ origin }) => origin.target === path[0]!.origin.target);
  return shared && !path.at(-1)!.commands.length ? path.map(({ name }) => name) : undefined;
}

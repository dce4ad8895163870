// Works out the values that any command would get, without running it.
import { isDeepStrictEqual } from "node:util";
import {
  type CommandNode,
  type Context,
  createParsedCommand,
  fillOptions,
  instantiate,
  internalsOf,
  type Layer,
  type ParsedCommand,
  type ParseInputs,
  type Problem,
  resolveOptions,
  scanArguments,
  setDefaults,
  valueInputs,
} from "@tagline/core";

export interface FilledPath {
  /** Fresh instances, root first. */
  readonly commands: ParsedCommand[];
  /** The values that were refused, and the options that exclude each other. */
  readonly problems: Problem[];
}

function createInstance<Instance extends object>(ctx: Context, Class: new (...args: never) => Instance): Instance {
  const instance = instantiate(Class, internalsOf(ctx).grammar.settings.create);
  // A type or a `validate` tag may read it.
  return Object.defineProperty(instance, "ctx", { value: ctx, configurable: true });
}

/** The root's options that this run's own line has set. */
export function typedOptions(ctx: Context): Layer {
  const [root] = internalsOf(ctx).commands();
  return (field) => {
    const filled = root?.fields.get(field);
    return filled?.source === "argv" ? filled : undefined;
  };
}

/**
 * Fills the options of the commands on a path from these sources. The run masks the secrets among them from then on.
 * `filledParents` are used as they are, unless the last command's section overrides one of their values.
 */
export async function fillPath(
  ctx: Context,
  path: readonly CommandNode[],
  sources: Pick<ParseInputs, "layers" | "lookup">,
  filledParents: readonly ParsedCommand[] = [],
): Promise<FilledPath> {
  const { grammar, secrets } = internalsOf(ctx);
  const inputs = { ...valueInputs(grammar.settings, ctx), ...sources, readFile: (file: string) => ctx.readText(file) };
  const scan = { ...(await scanArguments(grammar, [])), path: path.map((node) => ({ node, args: [] })) };
  const plugins = new Map(grammar.plugins.map(({ Class }) => [Class, createInstance(ctx, Class)]));
  const commands: ParsedCommand[] = [];
  const problems: Problem[] = [];
  for (const [depth, node] of path.entries()) {
    const resolution = await resolveOptions({ node, depth, inherited: new Set() }, node.options, scan, inputs);
    const parent = filledParents[depth];
    if (
      parent &&
      [...resolution.values].every(([option, raw]) => isDeepStrictEqual(raw, parent.resolved.get(option)))
    ) {
      commands.push(parent);
      continue;
    }
    const command = createParsedCommand({ node, depth, instance: createInstance(ctx, node.Class!), plugins, args: [] });
    setDefaults(command, inputs);
    if (node.options.some(({ secret }) => secret)) secrets.commands.add(command);
    await fillOptions(command, resolution, inputs, (found) => problems.push(found));
    commands.push(command);
  }
  return { commands, problems };
}

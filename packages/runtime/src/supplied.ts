import { type Context, type FieldNode, loadPath, type Scan, scanArguments, type Source } from "@tagline/core";
import { readLayers } from "./inputs.js";
import { grammarOf } from "./program.js";
import { startInspection } from "./start.js";

/** The source of each of a command's options and positionals, in their order in the tree and in the manifest. */
export interface CommandSources {
  readonly options: readonly Source[];
  readonly slots: readonly Source[];
}

/**
 * Where the fields of each command on a path, root first, would get their values in a run that inherits from `ctx` and
 * sets nothing itself. No value is converted and no hook is called.
 */
export async function inheritedSources(ctx: Context, names: readonly string[]): Promise<CommandSources[]> {
  const { program, env, cwd } = ctx;
  const grammar = await grammarOf(program);
  const nodes = await loadPath(grammar, names);
  const scan: Scan = { ...(await scanArguments(grammar, [])), path: nodes.map((node) => ({ node, args: [] })) };
  const layers = await readLayers(startInspection(program, grammar, names, { env, cwd, inherit: ctx }), scan);
  return nodes.map(({ options, slots }, depth) => {
    const findSource = (field: FieldNode): Source =>
      layers.map((layer) => layer(field, depth)).find(Boolean)?.source ?? "default";
    return { options: options.map(findSource), slots: slots.map(findSource) };
  });
}

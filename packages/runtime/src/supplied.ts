import { type Context, type FieldNode, loadPath, type Scan, scanWords, type Source } from "@tagline/core";
import { grammarOf } from "./program.js";
import { createCall } from "./run.js";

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
  const path = await loadPath(grammar, names);
  const scan: Scan = { ...(await scanWords(grammar, [])), levels: path.map((node) => ({ node, words: [] })) };
  const layers = await createCall(program, grammar, names, { env, cwd, inherit: ctx }).forCompletion().layers(scan);
  return path.map(({ options, slots }, depth) => {
    const findSource = (field: FieldNode): Source =>
      layers.map((layer) => layer(field, depth)).find(Boolean)?.source ?? "default";
    return { options: options.map(findSource), slots: slots.map(findSource) };
  });
}

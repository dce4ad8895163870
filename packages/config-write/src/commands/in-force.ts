// The values in force, with all that is wrong with them as warnings: these commands are how a user looks for a mistake.
import { type CommandNode, type Context, internalsOf, type Message, type ParsedCommand } from "@tagline/core";
import { type ConfigFile, layerSources, readConfigFile, readConfigFiles, tryStat } from "@tagline/config-read";
import { type FilledPath, fillPath, typedOptions } from "../fill-path.js";
import { findTarget, readerFor } from "../run-config.js";

export interface View {
  readonly files: readonly ConfigFile[];
  /** Whether the environment, the flags and the plugins are left out. */
  readonly isOnlySource: boolean;
  readonly warnings: Message[];
}

export async function openView(ctx: Context, isProject: boolean): Promise<View> {
  const reader = readerFor(ctx);
  if (!isProject) return { ...(await readConfigFiles(reader, [reader.grammar.root])), isOnlySource: false };
  const place = findTarget(ctx, true);
  return { files: tryStat(place.path) ? [await readConfigFile(reader, place)] : [], isOnlySource: true, warnings: [] };
}

/** Fills the commands on a path, and adds what is wrong to the view's warnings. `usesLookup` also asks the plugins. */
export async function fillFromView(
  ctx: Context,
  view: View,
  path: readonly CommandNode[],
  { usesLookup = false, filledParents = [] as readonly ParsedCommand[] } = {},
): Promise<FilledPath> {
  const { layers, fileLayers, warnings } = layerSources(readerFor(ctx), path, view.files, true);
  const lookup = usesLookup ? internalsOf(ctx).sources().lookup : undefined;
  const sources = view.isOnlySource ? { layers: fileLayers } : { layers: [typedOptions(ctx), ...layers], lookup };
  const filled = await fillPath(ctx, path, sources, filledParents);
  const rounded = filled.commands.flatMap((command) => command.warnings);
  view.warnings.push(...warnings, ...filled.problems.flatMap(({ messages }) => messages), ...rounded);
  return filled;
}

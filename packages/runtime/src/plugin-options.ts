// A plugin's hooks may be called for a line that never parses: for help, an unknown command or an error. Its options
// are then set as far as the line allows.
import { fillPluginOptions, type Scan, scanArguments } from "@tagline/core";
import { lenientInputs } from "./inputs.js";
import { createCommands } from "./instances.js";
import type { Invocation } from "./state.js";

/** The line's scan. If a command on the line cannot be loaded, one that knows only the root's options. */
export async function scanForPlugins({ run: { grammar }, progress }: Invocation): Promise<Scan> {
  const known = progress.fallbackScan ?? progress.scan;
  if (known) return known;
  try {
    return await scanArguments(grammar, progress.argv);
  } catch {
    const rootAlone = { ...grammar, root: { ...grammar.root, commands: [] } };
    return { ...(await scanArguments(rootAlone, progress.argv)), path: [{ node: grammar.root, args: [] }] };
  }
}

/** Sets the plugins' options, unless parsing or an outer line has. The run reports its own first mistake, and none of these. */
export async function ensurePluginOptions(invocation: Invocation): Promise<void> {
  const { run, parent, progress } = invocation;
  if (parent || progress.commands || !run.grammar.plugins.some(({ options }) => options.length)) return;
  try {
    const scan = await scanForPlugins(invocation);
    const [root] = createCommands(invocation, scan.path.slice(0, 1));
    await fillPluginOptions(root!, scan, await lenientInputs(invocation, scan), () => undefined);
  } catch {
    // The plugins keep their defaults.
  }
}

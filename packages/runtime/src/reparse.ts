// `ctx.reparse`: reads a line's sources again, into fresh instances.
import {
  type Ask,
  fillField,
  fillPluginOptions,
  isActive,
  type ParsedCommand,
  type ParseInputs,
  rethrow,
  scanArguments,
  valueInputs,
} from "@tagline/core";
import { runCallbacks } from "./callbacks.js";
import { inputsFromLayers, parseInputs, readLayers } from "./inputs.js";
import { activePlugins, createCommands } from "./instances.js";
import { restoreInheritedFields } from "./overrides.js";
import { parseScanned } from "./parse-line.js";
import { scanForPlugins } from "./plugin-options.js";
import { type ActivePlugin, createInvocation, type Invocation } from "./state.js";
import { valueFileReader } from "./value-files.js";

/** A fresh instance of one plugin, with its options set. Its hooks may ask for this before the line is parsed. */
async function reparsePlugin(invocation: Invocation, { node }: ActivePlugin): Promise<object> {
  const { run, progress } = invocation;
  // The instances that are made along with it are thrown away, so the run's own plugins keep their values.
  const fresh = createInvocation(run, progress.argv);
  fresh.progress = { argv: progress.argv, scan: progress.scan };
  const scan = await scanForPlugins(fresh);
  const [root] = createCommands(fresh, scan.path.slice(0, 1));
  const inputs = inputsFromLayers(fresh, await readLayers(fresh, scan, true));
  await fillPluginOptions(root!, scan, inputs, rethrow, node.Class);
  return fresh.plugins.get(node.Class)!.instance;
}

/** Answers each question as it was answered before. */
function earlierAnswers(commands: readonly ParsedCommand[]): Ask {
  const answered = commands.flatMap(({ fields }) => [...fields]).filter(([, { source }]) => source === "prompt");
  return ({ field }) => {
    // A question holds a copy of its field, which shares the field's `keys`.
    const filled = answered.find(([{ keys }]) => keys === field.keys)?.[1];
    return Promise.resolve(filled?.items.map(({ text }) => text!));
  };
}

/** Sets the fields that a hook has asked for with `ask`, unless a source now has a value for them. */
async function keepLaterAnswers(
  { run }: Invocation,
  stale: readonly ParsedCommand[],
  commands: readonly ParsedCommand[],
): Promise<void> {
  for (const command of commands) {
    const earlier = stale.find(({ node }) => node === command.node);
    for (const [field, filled] of earlier?.fields ?? []) {
      if (filled.source !== "prompt" || command.fields.has(field) || !isActive(command, field)) continue;
      await fillField(command, field, filled, valueInputs(run.grammar.settings, run.io));
    }
  }
}

async function reparseCommands(
  invocation: Invocation,
  stale: readonly ParsedCommand[],
): Promise<readonly ParsedCommand[]> {
  const { run, parent, progress } = invocation;
  const fresh = createInvocation(run, progress.argv, { parent });
  const scan = await scanArguments(run.grammar, progress.argv);
  fresh.progress = { argv: progress.argv, scan };
  const readInputs = async (): Promise<ParseInputs> => ({
    // `lookup` is that of the running plugins, which may have set something up.
    ...(await parseInputs(invocation, scan)),
    readFile: valueFileReader(run, true),
    pluginOptions: fresh.pluginOptions,
  });
  try {
    const { commands } = await parseScanned(fresh, scan, earlierAnswers(stale), readInputs);
    await keepLaterAnswers(fresh, stale, commands);
    await runCallbacks(fresh, commands, scan);
    return fresh.progress.commands ?? commands;
  } finally {
    restoreInheritedFields(fresh);
  }
}

/** Returns a fresh instance in place of one of `commands` or of a plugin, or nothing if `stale` is neither. */
export async function reparse(
  invocation: Invocation,
  commands: readonly ParsedCommand[],
  stale: object,
): Promise<object | undefined> {
  const plugin = activePlugins(invocation).find(({ instance }) => instance === stale);
  if (plugin) return reparsePlugin(invocation, plugin);
  const depth = commands.findIndex(({ instance }) => instance === stale);
  if (depth < 0) return undefined;
  return (await reparseCommands(invocation, commands))[depth]?.instance;
}

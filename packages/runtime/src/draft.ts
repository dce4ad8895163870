// A plugin's hooks may be asked about a line that never parses: for help, an unknown command or an error. Its options
// are then set as far as the line allows.
import {
  createFrames,
  envLayer,
  fillPluginOptions,
  type Frame,
  type Report,
  type Scan,
  scanWords,
} from "@tagline/core";
import type { Call } from "./call.js";

function ignore(): void {
  // The run reports its own first mistake, and no other.
}

/** The call's scan. If a command on the line cannot be loaded, one that knows only the root's options. */
async function scanOf({ scan, grammar, argv }: Call): Promise<Scan> {
  if (scan) return scan;
  try {
    return await scanWords(grammar, argv);
  } catch {
    const alone = await scanWords({ ...grammar, root: { ...grammar.root, commands: [] } }, argv);
    return { ...alone, levels: [{ node: grammar.root, words: [] }] };
  }
}

/** Sets the plugins' options, and no other field. */
export async function fillPlugins(call: Call, report: Report, given?: Scan): Promise<readonly Frame[]> {
  const scan = given ?? (await scanOf(call));
  const look = call.forCompletion();
  const frames = createFrames(look, scan.levels.slice(0, 1));
  const layers = await look
    .layers(scan)
    .catch((error) => (report(error), [envLayer(call.io.env, call.grammar.settings)]));
  await fillPluginOptions(frames[0]!, { occurrences: scan.occurrences, layers, path: [] }, report);
  return frames;
}

/** Sets the plugins' options unless they are set, passing over every mistake. */
export async function draftPlugins(call: Call, scan?: Scan): Promise<void> {
  if (call.arePluginsSet || !call.grammar.plugins.some(({ options }) => options.length)) return;
  call.arePluginsSet = true;
  await fillPlugins(call, ignore, scan).catch(ignore);
}

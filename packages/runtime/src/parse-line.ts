// The runtime's side of scanning and parsing: it makes the instances and the inputs that the parser is given.
import {
  type Ask,
  BUILTIN,
  enterDefaultCommands,
  lastCommand,
  parse,
  type ParseInputs,
  type Scan,
  scanArguments,
  STANDS_ALONE,
} from "@tagline/core";
import type { ReadyLine } from "./hooks.js";
import { inputsFromLayers, lenientInputs, parseInputs } from "./inputs.js";
import { createCommands, hasSecretField } from "./instances.js";
import { overrideInheritedFields } from "./overrides.js";
import { listCommands, rewriteArguments } from "./plugin-hooks.js";
import type { Invocation } from "./state.js";

/** Lets the plugins rewrite the line, and scans it. */
export async function scanLine(invocation: Invocation): Promise<Scan> {
  const { grammar, secrets } = invocation.run;
  const argv = await rewriteArguments(invocation);
  const scan = await scanArguments(grammar, argv);
  invocation.progress = { argv, scan };
  if (scan.path.some(({ node }) => hasSecretField(node))) secrets.scans.add(scan);
  return scan;
}

export function isBuiltinCommand({ run }: Invocation, scan: Scan): boolean {
  return run.grammar.builtinCommands.includes(lastCommand(scan).node);
}

/** The scan without its root: `tool help` needs none of the root's required options, and no source but the line. */
function withoutRoot(scan: Scan): Scan {
  const occurrences = scan.occurrences
    .filter(({ depth }) => depth !== 0)
    .map((each) => ({ ...each, depth: each.depth === BUILTIN ? BUILTIN : each.depth - 1 }));
  return { ...scan, path: scan.path.slice(1), occurrences };
}

/** Takes a scanned line to filled and checked instances, or throws a `Problem`. It calls no callback and no hook. */
export async function parseScanned(
  invocation: Invocation,
  scan: Scan,
  ask: Ask,
  readInputs = (): Promise<ParseInputs> => parseInputs(invocation, scan),
): Promise<ReadyLine> {
  const { grammar } = invocation.run;
  if (scan.problem) {
    const { withMisplacedNameHint } = await import("@tagline/help");
    throw await withMisplacedNameHint(grammar, scan, () => listCommands(invocation));
  }
  await enterDefaultCommands(grammar, scan);

  if (isBuiltinCommand(invocation, scan)) {
    const alone = withoutRoot(scan);
    const commands = createCommands(invocation, alone.path);
    return { commands, args: await parse(grammar, commands, alone, inputsFromLayers(invocation, []), { ask }) };
  }

  const standsAlone = STANDS_ALONE in lastCommand(scan).node.Class!;
  const inputs = await (standsAlone ? lenientInputs(invocation, scan) : readInputs());
  const commands = createCommands(invocation, scan.path);
  overrideInheritedFields(invocation, commands, scan);
  const args = await parse(grammar, commands, scan, inputs, { ask, standsAlone });
  invocation.progress = { ...invocation.progress, commands };
  return { commands: standsAlone ? commands.slice(-1) : commands, args };
}

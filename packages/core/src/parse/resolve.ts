// The second stage: finds each option's text in the highest source that has any. It touches no instance.
import { message, type Text, withOrigin } from "../message.js";
import { type Problem, problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { OptionNode } from "../tree.js";
import { variablesOf } from "./environment.js";
import { type RankedValues, findExclusions } from "./exclusions.js";
import type { ParseInputs } from "./inputs.js";
import { labelOf } from "./option-syntax.js";
import type { ParsedCommand } from "./parsed-command.js";
import { type RawValues, typedOptionValues } from "./raw-values.js";
import { pathNodes, type Scan } from "./scan.js";

export interface Resolution {
  /** In the order of declaration. */
  readonly values: ReadonlyMap<OptionNode, RawValues>;
  readonly conflicts: readonly Problem[];
}

const COMMAND_LINE_RANK = -1;

/** An option as the user gave it: by the name that was typed, or with its variable or file. */
export function describeGiven(option: OptionNode, { items, emptiedBy }: RawValues, settings: Settings): Text {
  const last = items.at(-1);
  return withOrigin({ oneLine: last?.name ?? emptiedBy ?? labelOf(option, settings) }, last?.origin);
}

/** Whether the variable that `envPrefix` gives a plugin's option is also that of one of the program's own options. */
function isVariableTaken(option: OptionNode, scan: Scan, settings: Settings): boolean {
  if (!option.plugin || !settings.envPrefix || !option.envSuffix) return false;
  const variable = variablesOf(option, settings)[0]!;
  const options = pathNodes(scan).flatMap((node) => node.options);
  return options.some((own) => !own.plugin && variablesOf(own, settings).includes(variable));
}

function findInLayers(option: OptionNode, depth: number, scan: Scan, inputs: ParseInputs): RankedValues | undefined {
  for (let rank = 0; rank < inputs.layers.length; rank++) {
    const raw = inputs.layers[rank]!(option, depth);
    if (!raw || (raw.source === "env" && isVariableTaken(option, scan, inputs.settings))) continue;
    return { option, raw, rank };
  }
  return undefined;
}

/** Resolves some of a command's options. One that no source has is left out, and keeps its default. */
export async function resolveOptions(
  { node, depth, inherited }: Pick<ParsedCommand, "node" | "depth" | "inherited">,
  options: readonly OptionNode[],
  scan: Scan,
  inputs: ParseInputs,
): Promise<Resolution> {
  const { layers, lookup, settings } = inputs;
  const typed = typedOptionValues(scan.occurrences.filter((occurrence) => occurrence.depth === depth));
  const names = scan.path.slice(1, depth + 1).map((command) => command.node.name);
  const candidates: RankedValues[] = [];
  for (const option of options) {
    if (typed.has(option)) {
      candidates.push({ option, raw: typed.get(option)!, rank: COMMAND_LINE_RANK });
    } else if (!inherited.has(option)) {
      const fromLayer = findInLayers(option, depth, scan, inputs);
      const lookedUp = !fromLayer && lookup && (await lookup(option, names));
      if (fromLayer) candidates.push(fromLayer);
      if (lookedUp) candidates.push({ option, raw: lookedUp, rank: layers.length });
    }
  }

  const { dropped, conflicts } = findExclusions(node.options, candidates);
  const kept = candidates.filter((candidate) => !dropped.has(candidate));
  const describe = ({ option, raw }: RankedValues): Text => describeGiven(option, raw, settings);
  return {
    values: new Map(kept.map(({ option, raw }) => [option, raw])),
    conflicts: conflicts.map(([first, second]) => ({
      ...problem(message("conflict", { first: describe(first), second: describe(second) }), { depth }),
      source: first.raw.source,
    })),
  };
}

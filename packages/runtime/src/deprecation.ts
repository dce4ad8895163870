import {
  bareName,
  labelOf,
  type Message,
  message,
  oldNameOf,
  type ParsedCommand,
  type Scan,
  type Settings,
} from "@tagline/core";

/** A warning for each deprecated command, option and alias that a line uses. */
export function findDeprecations(scan: Scan, commands: readonly ParsedCommand[], settings: Settings): Message[] {
  const warnings = new Map<string, Message>();
  const add = (name: string, deprecated: boolean | string | undefined, current?: string): void => {
    if (!deprecated) return;
    const parts = deprecated === true ? { name, current } : { name, advice: deprecated };
    warnings.set(JSON.stringify(parts), message("warning.deprecated", parts));
  };
  for (const { node, typedName } of scan.path) {
    if (typedName) add(typedName, oldNameOf(node, typedName)?.deprecated, node.name);
  }
  for (const { node, fields, inherited } of commands) {
    add(node.name, node.deprecated);
    for (const option of node.options) {
      const isUsed = option.deprecated && fields.has(option) && !inherited.has(option);
      if (isUsed) add(labelOf(option, settings), option.deprecated);
    }
  }
  for (const occurrence of scan.occurrences) {
    const { option, name } = occurrence;
    if (!option.oldNames.length) continue;
    add(name, oldNameOf(option, bareName(occurrence))?.deprecated, labelOf(option, settings));
  }
  return [...warnings.values()];
}

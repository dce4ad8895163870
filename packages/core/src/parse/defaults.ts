// Prepares an instance for its values: each group gets an instance, and each field its default.
import { instantiate } from "../collect/instances.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { assemble, parseContext } from "./convert.js";
import type { ValueInputs } from "./inputs.js";
import { isActive, type ParsedCommand, readField, writeField } from "./parsed-command.js";

function setDefault(command: ParsedCommand, field: FieldNode, inputs: ValueInputs): void {
  const { shape, type } = field;
  const initial = readField(command, field);
  if (initial === undefined || initial === null) {
    if (shape === "counter") writeField(command, field, 0);
    else if (shape !== "single") writeField(command, field, assemble(field, []));
    return;
  }
  if (!type.finishDefault || field.default === undefined || initial === true) return;
  const context = parseContext(command, inputs);
  const finish = (value: unknown): unknown => type.finishDefault!(value, context);
  const items =
    shape === "map"
      ? [...(initial as Map<string, unknown>)].map(([key, value]) => [key, finish(value)])
      : [initial].flat().map(finish);
  writeField(command, field, assemble(field, items));
}

/** Makes the groups that have no instance yet. Of a list of alternatives it makes none: the line chooses among those. */
function createGroups(command: ParsedCommand, { settings }: ValueInputs): void {
  for (const group of command.node.groups) {
    if (!isActive(command, group) || readField(command, group) instanceof group.Class) continue;
    writeField(command, group, instantiate(group.Class, settings.create));
  }
}

export function setDefaults(command: ParsedCommand, inputs: ValueInputs): void {
  const { node, inherited } = command;
  createGroups(command, inputs);
  for (const field of [...node.options, ...node.slots]) {
    if (!inherited.has(field) && isActive(command, field)) setDefault(command, field, inputs);
  }
}

/** Gives the alternatives that an option is in their instances, in place of any other class's, and sets their defaults. */
export function activateAlternatives(command: ParsedCommand, option: OptionNode, inputs: ValueInputs): void {
  if (isActive(command, option)) return;
  const { node, inherited, fields } = command;
  const wereInactive = node.options.filter((each) => !isActive(command, each));
  for (const { keys, Class } of option.alternatives!) {
    const field = { keys, plugin: option.plugin };
    if (readField(command, field) instanceof Class) continue;
    writeField(command, field, instantiate(Class, inputs.settings.create));
    createGroups(command, inputs);
  }
  for (const each of wereInactive.filter((other) => isActive(command, other))) {
    inherited.delete(each);
    setDefault(command, each, inputs);
  }
  for (const each of node.options) if (!isActive(command, each)) fields.delete(each);
}

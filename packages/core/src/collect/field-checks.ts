// The rules between the tags of one option or positional, beyond the kinds of value that the tag table lists.
import type { OptionTags, PositionalTags, ValueTags } from "../declare/tags.js";
import type { FieldNode, OptionNode, SlotNode } from "../tree.js";
import type { ValueType } from "../types/value-type.js";
import { refuse } from "./tag-rules.js";

function checkSeparator(where: string, tag: string, separator: string | undefined, shape: string): void {
  if (separator === "") refuse(where, `"${tag}" is empty; give the text to split at`);
  if (separator && shape !== "list" && shape !== "map") {
    refuse(where, `"${tag}" needs a list or a map; remove it, or use a type such as ["string"]`);
  }
}

function checkDelimiter(where: string, { delimiter, shape }: FieldNode): void {
  if (delimiter === "") refuse(where, `"delimiter" is empty; give the mark between a key and its value`);
  if (delimiter && shape !== "map") {
    refuse(where, `"delimiter" needs a map; remove it, or use a type such as { map: "string" }`);
  }
}

function checkVariables(where: string, env: ValueTags["env"]): void {
  if (env === undefined || env === false) return;
  const names: unknown[] = [env].flat();
  if (!names.length || !names.every((name) => name && typeof name === "string")) {
    refuse(where, `"env" is empty; name a variable or remove the tag`);
  }
}

function checkCompleter(where: string, { complete }: FieldNode): void {
  if (complete === undefined || complete === "file" || complete === "directory") return;
  if (typeof complete === "function" || Array.isArray(complete)) return;
  if (Array.isArray((complete as { extensions?: unknown }).extensions)) return;
  refuse(where, `"complete" takes a list, "file", "directory", { extensions } or a function`);
}

/** A custom type does not say what it returns, so any value fits it. */
function fitsType(value: unknown, type: ValueType): boolean {
  return !type.yields || typeof value === type.yields;
}

function checkChoices(where: string, { choices, type }: FieldNode): void {
  if (!choices) return;
  if (!choices.length) refuse(where, `"choices" is empty; list a value or remove the tag`);
  if (!choices.every((choice) => fitsType(choice, type))) {
    refuse(where, `a choice is not of type ${type.name}; correct the choices or the type tag`);
  }
}

function initializerFits({ default: initial, shape, type }: FieldNode): boolean {
  if (initial === undefined || initial === null) return true;
  if (shape === "list") return Array.isArray(initial) && initial.every((item) => fitsType(item, type));
  if (shape === "map") return initial instanceof Map;
  return fitsType(initial, type);
}

function checkField(where: string, tags: ValueTags, field: FieldNode): void {
  const { shape, type, min, max } = field;
  if (min !== undefined && max !== undefined && min > max) refuse(where, `"min" is above "max"; swap them`);
  checkDelimiter(where, field);
  if (field.csv) checkSeparator(where, "csv", ",", shape);
  checkVariables(where, tags.env);
  checkSeparator(where, "envSeparator", field.envSeparator, shape);
  checkCompleter(where, field);
  checkChoices(where, field);
  if (!initializerFits(field)) {
    const expected = shape === "list" || shape === "map" ? `a ${shape} of ${type.name}` : `of type ${type.name}`;
    refuse(where, `its initializer is not ${expected}; correct the initializer or the type tag`);
  }
}

function checkFlag(where: string, tags: OptionTags, { type }: OptionNode): void {
  const problem = `a ${type.name} needs no value`;
  if (tags.optionalValue !== undefined) refuse(where, `${problem}; remove "optionalValue"`);
  for (const tag of ["takes", "dashValue", "fromFile"] as const) {
    if (tags[tag]) refuse(where, `${problem}; remove "${tag}"`);
  }
}

function checkProject(where: string, { secret, configKey }: OptionNode): void {
  if (secret) refuse(where, `a "secret" cannot come from a project's file, which anyone can write; remove "project"`);
  if (configKey === undefined) refuse(where, `"project" needs a config key; remove it, or remove config: false`);
}

export function checkOption(where: string, tags: OptionTags, option: OptionNode): void {
  const { shape, flag, callback } = option;
  checkField(where, tags, option);
  checkSeparator(where, "separator", option.separator, shape);
  if (option.separator && option.csv) refuse(where, `"csv" already splits at commas; remove "separator"`);
  if (option.negatable && (shape === "counter" || (callback && !flag))) {
    refuse(where, `"negatable" cannot empty a ${callback ? "method" : shape}; remove the tag`);
  }
  if (flag) checkFlag(where, tags, option);
  if (option.dashValue && !option.takes.least) {
    refuse(where, `"dashValue" is for a value that must be there, and this option needs none; remove the tag`);
  }
  if (callback && shape !== "single") {
    refuse(where, `a method is called once per value, so it cannot be a ${shape}; give it the type of one value`);
  }
  if (option.eager && !callback)
    refuse(where, `"eager" needs a callback to run; make the field one, or remove the tag`);
  if (option.project) checkProject(where, option);
  for (const name of [...option.requires, ...option.conflicts]) {
    if (/^--?[^-]/.test(name)) continue;
    refuse(where, `"${name}" is not an option's name; write it with its dashes, such as "--key"`);
  }
}

export function checkSlot(where: string, tags: PositionalTags, slot: SlotNode): void {
  checkField(where, tags, slot);
  if (slot.shape === "counter") refuse(where, `a slot cannot be a counter; use "integer"`);
  if (slot.envSeparator && !slot.env) refuse(where, `"envSeparator" needs a variable; add "env"`);
  if (slot.skipInvalid && slot.least === slot.most) {
    refuse(where, `"skipInvalid" needs a slot that can take fewer arguments; add required: false, or remove the tag`);
  }
}

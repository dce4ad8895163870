import {
  assemble,
  escaped,
  type FieldNode,
  type Grammar,
  type Io,
  type ParsedCommand,
  hasDefault,
  isOption,
  readField,
  type RawValues,
} from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { searchedPlaces } from "../places.js";
import { configSettingsOf } from "../sources.js";
import { inline, writtenOf } from "./literal.js";

/** A longer setting pushes its own source aside, and not everyone's. */
const WIDEST = 48;

function valueText(command: ParsedCommand, field: FieldNode): string {
  const given = command.fields.get(field)?.values;
  const isMethod = isOption(field) && field.callback;
  const value = given ? assemble(field, given) : isMethod ? undefined : (readField(command, field) ?? undefined);
  if (!given && field.defaultMask !== undefined) return field.defaultMask === "-" ? "(hidden)" : field.defaultMask;
  if (value === undefined) return "(not set)";
  if (field.secret) return given || hasDefault(field) ? "********" : "(not set)";
  return inline(writtenOf(field, value), " = ");
}

function sourceText(field: FieldNode, supply: RawValues | undefined): string {
  if (!supply) return "default";
  const { source, items, emptiedBy } = supply;
  const { origin, name } = (field.shape === "single" ? items.at(-1) : items[0]) ?? {};
  const from = origin && createTranslator().render(origin);
  if (source === "argv") return isOption(field) ? `flag ${from ?? name ?? emptiedBy ?? ""}`.trimEnd() : "argument";
  return source === "env" ? `variable ${from}` : (from ?? source);
}

/** Answers `--show-config`. A missing value is no error here, since finding it may be why the user asks. */
export function printConfig(
  { grammar, io }: { readonly grammar: Grammar; readonly io: Io },
  frames: readonly ParsedCommand[],
  files: readonly string[],
): number {
  const rows = frames.flatMap((frame) => {
    const { node, fields, depth } = frame;
    const section = frames.slice(1, depth + 1).map((each) => `${each.node.name}.`);
    const options = node.options.filter((option) => fields.has(option) || !(option.hidden || option.callback));
    return [...options, ...node.slots.filter((slot) => fields.has(slot))].map((field) => {
      const name = isOption(field) ? (field.configKey ?? field.longs[0] ?? field.field) : `<${field.valueName}>`;
      return [`${section.join("")}${name} = ${valueText(frame, field)}`, sourceText(field, fields.get(field))] as const;
    });
  });
  const width = Math.max(0, ...rows.map(([setting]) => setting.length).filter((length) => length <= WIDEST));
  const heading = files.length
    ? files.map((file) => `# read ${file}`)
    : searchedPlaces(grammar.root.name, configSettingsOf(grammar.settings), io).map((place) => `# no file at ${place}`);
  const lines = [...heading, ...rows.map(([setting, source]) => `${setting.padEnd(width)}  # ${source}`)];
  io.stdout.write(lines.map((line) => `${escaped(line)}\n`).join(""));
  return 0;
}

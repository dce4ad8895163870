// Each value with its origin, for `--show-config` and `config list`.
import {
  assemble,
  escaped,
  type FieldNode,
  type Grammar,
  hasDefault,
  isOption,
  MASK_LINES,
  message,
  type ParsedCommand,
  type RawValues,
  readField,
  type StoresLines,
  type Text,
} from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import type { ConfigFile } from "../file-layer.js";
import { configSettings, searchedPlaces } from "../places.js";
import type { Reader } from "../sources.js";
import { inline, type Literal, type Plain, toLiteral } from "./literal.js";

/** A field of a command, under the name that is shown for it. */
export interface Row {
  readonly name: string;
  readonly command: ParsedCommand;
  readonly field: FieldNode;
  /** What to show in place of the value, if a plugin has masked secrets inside it. */
  readonly masked?: Literal;
}

/** A longer setting pushes its own origin aside, and not everyone's. */
const WIDEST = 48;

const SECRET = "********";

/** The texts of a value that could not be converted. */
function rawLiteral({ shape }: FieldNode, { items }: RawValues): Literal {
  const texts = items.map(({ key, text = "" }) => (key === undefined ? text : `${key}=${text}`));
  return shape === "list" || shape === "map" ? texts : (texts.at(-1) ?? "");
}

/** A field's value in force, or nothing if it has none. One that is not valid is as its source has it. */
export function currentValue(command: ParsedCommand, field: FieldNode): Literal | undefined {
  const filled = command.fields.get(field);
  const refused = !filled && command.resolved.get(field);
  if (refused) return rawLiteral(field, refused);
  const initial = isOption(field) && field.callback ? undefined : (readField(command, field) ?? undefined);
  const value = filled ? assemble(field, filled.values) : initial;
  return value === undefined ? undefined : toLiteral(field, value);
}

export function findOrigin(field: FieldNode, raw: RawValues | undefined): Text {
  if (!raw) return message("label.config-source", { source: "default" });
  const { source, items, emptiedBy } = raw;
  const { origin, name } = (field.shape === "single" ? items.at(-1) : items[0]) ?? {};
  if (source === "env") return message("label.config-source", { source: "variable", name: origin });
  if (source !== "argv") return origin ?? source;
  if (!isOption(field)) return message("label.config-source", { source: "argument" });
  return message("label.config-source", { source: "flag", name: origin ?? name ?? emptiedBy });
}

/** Masks the secrets that another option's value repeats, as a URL may. It must be done before any escaping. */
function masked(value: Literal, messages: Translator): Literal {
  function mask(item: Plain): Plain {
    const text = messages.render(String(item));
    return text === String(item) ? item : text;
  }
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [messages.render(key), mask(item)]));
  return Array.isArray(value) ? value.map(mask) : mask(value);
}

/** Lets a plugin whose option holds command lines, as the table of aliases does, mask the secrets in them. */
export function maskStoredLines(grammar: Grammar, rows: readonly Row[]): Promise<Row[]> {
  const maskRow = async (row: Row): Promise<Row> => {
    const plugin = row.field.plugin as StoresLines | undefined;
    const lines = plugin?.[MASK_LINES] && currentValue(row.command, row.field);
    return lines instanceof Map
      ? { ...row, masked: await plugin![MASK_LINES]!(lines as Map<string, string>, grammar) }
      : row;
  };
  return Promise.all(rows.map(maskRow));
}

/** A row with no secret in it. */
export interface ShownRow {
  readonly key: string;
  readonly value: Literal | undefined;
  /** The value as a line shows it. */
  readonly text: string;
  readonly origin: string;
}

export function describeRow({ name: key, command, field, masked: byPlugin }: Row, messages: Translator): ShownRow {
  const given = command.fields.get(field) ?? command.resolved.get(field);
  const origin = messages.render(findOrigin(field, given));
  const unset = { key, value: undefined, text: messages.text("label.config-unset"), origin };
  if (!given && field.defaultMask !== undefined) {
    const text = field.defaultMask === "-" ? messages.text("label.config-hidden") : field.defaultMask;
    return { key, value: text, text, origin };
  }
  const current = byPlugin ?? currentValue(command, field);
  if (current === undefined) return unset;
  if (field.secret) return given || hasDefault(field) ? { key, value: SECRET, text: SECRET, origin } : unset;
  const value = masked(current, messages);
  return { key, value, text: inline(value, " = "), origin };
}

/** The files that were read, and then a line for each row. */
export function formatRows(
  { grammar, io }: Pick<Reader, "grammar" | "io">,
  files: readonly ConfigFile[],
  rows: readonly Row[],
  messages: Translator,
): string {
  const exists = files.length > 0;
  const names = exists
    ? files.map(({ place }) => place.name)
    : searchedPlaces(grammar.root.name, configSettings(grammar.settings), io);
  const heading = names.map((file) => `# ${messages.text("label.config-file", { file, exists })}`);

  const cells = rows
    .map((row) => describeRow(row, messages))
    .map(({ key, text, origin }) => ({ setting: `${key} = ${text}`, origin }));
  const widths = cells.map(({ setting }) => setting.length).filter((length) => length <= WIDEST);
  const width = widths.reduce((widest, length) => Math.max(widest, length), 0);
  const lines = [...heading, ...cells.map(({ setting, origin }) => `${setting.padEnd(width)}  # ${origin}`)];
  return lines.map((line) => `${escaped(line)}\n`).join("");
}

/** The rows of `--show-config`: every option of the commands on the line, and the arguments that were given. */
export function rowsForLine(commands: readonly ParsedCommand[]): Row[] {
  return commands.flatMap((command) => {
    const { node, fields, depth } = command;
    const section = commands.slice(1, depth + 1).map((each) => `${each.node.name}.`);
    const options = node.options.filter((option) => fields.has(option) || !(option.hidden || option.callback));
    return [...options, ...node.slots.filter((slot) => fields.has(slot))].map((field) => {
      const name = isOption(field) ? (field.configKey ?? field.longs[0] ?? field.field) : `<${field.valueName}>`;
      return { name: section.join("") + name, command, field };
    });
  });
}

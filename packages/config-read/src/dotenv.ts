// A `.env` file as a source of values.
import {
  envLayer,
  type FieldNode,
  type Layer,
  type Message,
  message,
  type OptionNode,
  type Settings,
  variablesOf,
} from "@tagline/core";
import type { FileWarnings } from "./file-warnings.js";
import { readStatements, type Statement } from "./formats/dotenv.js";
import { decodeFile } from "./parse-file.js";
import { checkSplit } from "./values.js";
import { appliesTo } from "./windows-paths.js";

export interface Dotenv {
  readonly values: Readonly<Record<string, string | undefined>>;
  /** Says where a variable is set. */
  readonly describe: (variable: string) => Message;
  readonly layer: Layer;
}

function fieldsByVariable(fields: readonly FieldNode[], settings: Settings): Map<string, FieldNode> {
  const found = new Map<string, FieldNode>();
  for (const field of fields) {
    for (const variable of variablesOf(field, settings)) {
      found.set(variable, field);
      if (field.fromFile) found.set(`${variable}_FILE`, field);
    }
  }
  return found;
}

function separatorFor(field: FieldNode): string | undefined {
  return field.csv ? "," : (field.envSeparator ?? (field as Partial<OptionNode>).separator);
}

/** The last assignment to each variable. A lower-case name also sets the upper-case one, unless that is set itself. */
function lastAssignments(statements: readonly Statement[]): Map<string, Statement> {
  const assignments = statements.filter(({ value }) => value !== undefined);
  return new Map([
    ...assignments.map((each) => [each.name.toUpperCase(), each] as const),
    ...assignments.map((each) => [each.name, each] as const),
  ]);
}

/** Other programs share the file, so only the lines that concern `fields` are checked. */
export function readDotenv(
  file: string,
  bytes: Buffer,
  settings: Settings,
  fields: readonly FieldNode[],
  warnings: FileWarnings,
): Dotenv {
  const { text, checkText } = decodeFile(bytes);
  const statements = readStatements(text);
  const assignments = lastAssignments(statements);
  const readers = fieldsByVariable(fields, settings);
  for (const statement of statements) {
    const { name, line, value, warning } = statement;
    const variable = readers.has(name) ? name : name.toUpperCase();
    const field = readers.get(variable);
    const isOverridden = value !== undefined && assignments.get(variable) !== statement;
    if (!field || isOverridden) continue;
    checkText(value ?? "", line);
    checkSplit(value ?? "", separatorFor(field), line);
    if (warning && appliesTo(warning, field)) warnings.add(line, warning.message);
  }

  const values = Object.fromEntries([...assignments].map(([name, { value }]) => [name, value]));
  const describe = (variable: string): Message =>
    message("name.in-file", { variable, place: { oneLine: `${file}:${assignments.get(variable)?.line}` } });
  const asVariables = envLayer(values, settings);
  const layer: Layer = (field, depth) => {
    const raw = asVariables(field, depth);
    if (!raw) return undefined;
    const items = raw.items.map((item) => {
      const variable = item.origin as string;
      // Spaces around a separator are dropped from a value that has no quotes.
      const isTrimmed = !assignments.get(variable)?.quoted && !field.csv && separatorFor(field);
      return { ...item, text: isTrimmed ? item.text?.trim() : item.text, origin: describe(variable) };
    });
    return { ...raw, items };
  };
  return { values, describe, layer };
}

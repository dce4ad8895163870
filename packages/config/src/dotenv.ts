import { envLayer, type FieldNode, type Layer, type Settings, variablesOf } from "@tagline/core";
import type { OnDoubt } from "./document.js";
import { concerns } from "./doubts.js";
import { readStatements, type Statement } from "./formats/dotenv.js";
import { checkSplit } from "./limits.js";
import { within } from "./line-error.js";
import { type Pipes, type Place, readTextFile } from "./text-file.js";

/** A `.env` file's variables, and where each is set. */
export interface Dotenv {
  readonly values: Readonly<Record<string, string | undefined>>;
  readonly describe: (variable: string) => string;
  readonly layer: Layer;
}

/** The fields of a run, by each variable that they read. */
function readersOf(fields: readonly FieldNode[], settings: Settings): Map<string, FieldNode> {
  return new Map(
    fields.flatMap((field) =>
      variablesOf(field, settings)
        .flatMap((variable) => (field.fromFile ? [variable, `${variable}_FILE`] : variable))
        .map((variable) => [variable, field] as const),
    ),
  );
}

function separatorOf(field: FieldNode): string | undefined {
  return field.csv ? "," : (field.envSeparator ?? (field as { separator?: string }).separator);
}

/** Other programs share the file, so only the lines that concern `fields` are checked. */
export function readDotenv(
  place: Place,
  pipes: Pipes,
  settings: Settings,
  fields: readonly FieldNode[],
  onDoubt: OnDoubt,
): Promise<Dotenv> {
  return within(place.name, () => {
    const { text, checkText } = readTextFile(place, pipes);
    const statements = readStatements(text);
    const set = statements.filter(({ value }) => value !== undefined);
    const found = new Map<string, Statement>([
      ...set.map((each) => [each.name.toUpperCase(), each] as const),
      ...set.map((each) => [each.name, each] as const),
    ]);
    const readers = readersOf(fields, settings);
    for (const statement of statements) {
      const { name, line, value, doubt } = statement;
      const variable = readers.has(name) ? name : name.toUpperCase();
      const field = readers.get(variable);
      if (!field || (value !== undefined && found.get(variable) !== statement)) continue;
      checkText(value ?? "", line);
      checkSplit(value ?? "", separatorOf(field), line);
      if (doubt && concerns(doubt, field)) onDoubt(line, doubt);
    }

    const values = Object.fromEntries([...found].map(([name, { value }]) => [name, value]));
    const describe = (variable: string): string => `${variable} in ${place.name}:${found.get(variable)!.line}`;
    const asVariables = envLayer(values, settings, describe);
    const layer: Layer = (field, depth) => {
      const supply = asVariables(field, depth);
      const statement = variablesOf(field, settings)
        .map((name) => found.get(name))
        .find((each) => each?.value);
      if (!supply || !statement || statement.quoted || field.csv || !separatorOf(field)) return supply;
      return { ...supply, items: supply.items.map((entry) => ({ ...entry, text: entry.text?.trim() })) };
    };
    return { values, describe, layer };
  });
}

import type { Source } from "../run/context.js";
import type { Settings } from "../settings.js";
import type { FieldNode } from "../tree.js";
import type { Spelled } from "./spelling.js";

/** One value, as text. */
export interface Entry {
  /** Absent for a bare counter, which counts one more. */
  readonly text: string | undefined;
  /** A map's key, where the source holds it apart from the value. */
  readonly key?: string;
  /** The option's name as it was typed. */
  readonly name?: string;
  /** The variable, or the file and line. */
  readonly from?: string;
}

/** All that one source gives for one field. */
export interface Supply {
  readonly source: Source;
  readonly entries: readonly Entry[];
  /** The folder that relative paths start from, if it is a config file's. */
  readonly directory?: string;
}

/** A source below the command line. `depth` is the position on the path of the field's command. */
export type Layer = (field: FieldNode, depth: number) => Supply | undefined;

/** The variables that a field reads, of which the first that is set counts. */
export function variablesOf(field: FieldNode, { envPrefix }: Settings): readonly string[] {
  return envPrefix && field.envSuffix ? [`${envPrefix.replace(/_$/, "")}_${field.envSuffix}`] : (field.env ?? []);
}

/** The first of a field's variables. */
export function variableOf(field: FieldNode, settings: Settings): string | undefined {
  return variablesOf(field, settings)[0];
}

/** The entries of one occurrence of an option. */
export function entriesOf({ option, name, text, negated }: Spelled): Entry[] {
  if (text === undefined && option.flag)
    return [{ name, text: option.shape === "counter" ? undefined : String(!negated) }];
  const value = text ?? option.optionalValue!;
  if (!option.separator) return [{ name, text: value }];
  return value ? value.split(option.separator).map((item) => ({ name, text: item })) : [];
}

/** The environment as a layer. `describe` says where a variable is set, for errors. */
export function envLayer(
  env: Readonly<Record<string, string | undefined>>,
  settings: Settings,
  describe = (variable: string): string => variable,
): Layer {
  return (field) => {
    const variable = variableOf(field, settings);
    const value = variable && env[variable];
    if (!value || typeof value !== "string") return undefined;
    const separator = field.envSeparator ?? (field as { separator?: string }).separator;
    const from = describe(variable);
    return { source: "env", entries: (separator ? value.split(separator) : [value]).map((text) => ({ text, from })) };
  };
}

// The one place that knows a run's secrets. Errors, warnings, logs and `ctx.redact` all mask through it.
import {
  type FieldNode,
  formatValue,
  type Io,
  type ParsedCommand,
  pathNodes,
  type RawValue,
  readField,
  type Scan,
  type SecretSources,
  type Settings,
  splitPair,
  variablesOf,
} from "@tagline/core";
import { createMask, SHORTEST_MATCH } from "./mask.js";

/** A run's secrets at one moment. */
export interface Secrets {
  /** Masks them in a text. */
  mask(text: string): string;
  /** Whether a value, of any type, is one of them. */
  includes(value: unknown): boolean;
}

export const NO_SECRETS: SecretSources = { commands: new Set(), scans: new Set() };

const DEEPEST = 10;

/** The strings inside a value such as a JSON secret or a `user:password` pair. */
function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return value.length < SHORTEST_MATCH ? [] : [value];
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || depth > DEEPEST) return [];
  const inner = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  // A URL has no members of its own.
  if (value instanceof URL) inner.push(value.href);
  return inner.flatMap((each) => stringsIn(each, depth + 1));
}

function secretFields({ options, slots }: ParsedCommand["node"]): FieldNode[] {
  return [...options, ...slots].filter((field) => field.secret);
}

/** The secret in a field's text. A map's key is not one, and neither is `true` or the `@PATH` of a file. */
function secretText(field: FieldNode, { text = "", key, file }: RawValue): string[] {
  if (field.type.yields === "boolean" || file !== undefined) return [];
  if (field.shape !== "map" || key !== undefined) return [text];
  return [splitPair(text, field.delimiter)?.[1] ?? text];
}

function fieldItems(command: ParsedCommand, field: FieldNode): unknown[] {
  const value = readField(command, field);
  if (field.shape === "map" && value instanceof Map) return [...value.values()];
  return field.shape === "list" ? [value].flat() : [value];
}

/** The values of a command's secret fields, and each text that they were or could be written as. */
function commandSecrets(command: ParsedCommand): unknown[] {
  return secretFields(command.node).flatMap((field) => {
    const given = [command.resolved.get(field), command.fields.get(field)].flatMap((raw) => raw?.items ?? []);
    const values = fieldItems(command, field).filter(
      (item) => item !== undefined && item !== null && typeof item !== "boolean" && typeof item !== "function",
    );
    const written = values.flatMap((item) => [formatValue(field.type, item), ...stringsIn(item)]);
    return [...given.flatMap((item) => secretText(field, item)), ...values, ...written];
  });
}

/** The value in an argument that was meant for a secret option and missed it: `token=x`, `—token=x`, `"--token x"`. */
function mistypedSecrets({ argv, scope }: Scan): string[] {
  return argv.flatMap((argument) => {
    const [, name, value] = /^[\p{Dash}]{0,2}([\w.-]+)[= ](.+)$/su.exec(argument) ?? [];
    const option = name === undefined ? undefined : scope.longs.get(name)?.option;
    return option?.secret && !(option.fromFile && value![0] === "@") ? secretText(option, { text: value }) : [];
  });
}

/** The secrets on a line and in its variables. They count even if the line fails before they are set, or overrides them. */
function scanSecrets(scan: Scan, settings: Settings, env: Io["env"]): string[] {
  const typed = scan.occurrences
    .filter(({ option, text }) => option.secret && !(option.fromFile && /^@(?!@)/.test(text ?? "")))
    .flatMap((occurrence) => secretText(occurrence.option, occurrence));
  const fromVariables = pathNodes(scan)
    .flatMap(secretFields)
    .flatMap((field) => variablesOf(field, settings).flatMap((name) => secretText(field, { text: env[name] })));
  return [...typed, ...mistypedSecrets(scan), ...fromVariables];
}

/**
 * Returns a function that returns a run's secrets as they are when it is called: a prompt or a line of `ctx.run` may
 * add more. A secret with fewer than `shortest` characters is not masked.
 */
export function watchSecrets(
  sources: SecretSources,
  settings: Settings,
  env: Io["env"],
  shortest = SHORTEST_MATCH,
): () => Secrets {
  let known: unknown[] = [];
  let mask = (text: string): string => text;
  return () => {
    const current = [
      ...[...sources.commands].flatMap(commandSecrets),
      ...[...sources.scans].flatMap((scan) => scanSecrets(scan, settings, env)),
    ];
    if (current.length !== known.length || current.some((secret, index) => secret !== known[index])) {
      known = current;
      const texts = current.filter((secret) => typeof secret === "string");
      // That is how a custom type with no `format` is written.
      mask = createMask(
        texts.filter((text) => text !== "[object Object]"),
        shortest,
      );
    }
    return { mask, includes: (value) => current.includes(value) };
  };
}

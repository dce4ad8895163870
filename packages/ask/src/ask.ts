import {
  type Command,
  DefinitionError,
  type FieldNode,
  internalsOf,
  isActive,
  isOption,
  isProblem,
  Plugin,
  readField,
} from "@tagline/core";
import type { AskOptions } from "./ask-options.js";
import { askForField, type Target } from "./field-question.js";
import { loadTranslator } from "./translator.js";

/**
 * A class's fields. Through it TypeScript sees the fields of `this` with their own types, not as `this["name"]`. It serves
 * only for inference: in TypeScript 5.4 a class with a private member does not match it, so `ask` also takes `object`.
 */
type Fields<T> = { [Name in keyof T]: T[Name] };

/** The name of a field, or a path through groups such as `"db.host"`. */
type FieldName<T> = (keyof T & string) | `${keyof T & string}.${string}`;

/** The type of a field once it has a value. */
type FieldValue<T, Name> = Name extends keyof T
  ? Exclude<T[Name], undefined>
  : Name extends `${infer Group extends keyof T & string}.${infer Rest}`
    ? FieldValue<NonNullable<T[Group]>, Rest>
    : never;

/** The type of one item of a list, or else the type itself. */
type FieldItem<Value> = Value extends readonly (infer Item)[] ? Item : Value;

/** The fields whose default the user has accepted, by instance, so that nobody is asked the same thing twice. */
const accepted = new WeakMap<object, Set<FieldNode>>();

function findTarget(holder: Command | Plugin, name: string): Target {
  const { ctx } = holder;
  if (!ctx) throw new DefinitionError(`cannot ask for "${name}": the first argument of ask is a command or a plugin`);
  const internals = internalsOf(ctx);
  const isPlugin = holder instanceof Plugin;
  // The current line comes first, since a line of `ctx.run` may have given a value to a command that is already running.
  const commands = [...internals.currentCommands(), ...internals.commands()];
  const command = isPlugin ? commands[0] : commands.find(({ instance }) => instance === holder);
  const named = [...(command?.node.options ?? []), ...(command?.node.slots ?? [])].filter(
    ({ field, plugin }) => field === name && (plugin ? holder instanceof plugin : !isPlugin),
  );
  const field = command && named.find((each) => isActive(command, each));
  if (field) return { ctx, command, field };
  const reason = named.length ? "its alternative was not chosen" : "it is not an option or a positional";
  throw new DefinitionError(`${holder.constructor.name}.${name}: cannot ask for it, since ${reason}`);
}

function checkOptions(where: string, field: FieldNode, { choices, editor }: AskOptions): void {
  let mistake: string | undefined;
  if (isOption(field) && field.callback) mistake = "a callback holds no value to ask for; use a field";
  else if (choices && editor) mistake = 'pass "choices" or "editor" to ask, not both';
  else if (choices && field.shape === "map") mistake = 'a map cannot be picked from a menu; remove "choices"';
  else if (choices && field.secret) mistake = 'a menu would show the secret; remove "choices"';
  if (mistake) throw new DefinitionError(`${where}: ${mistake}`);
}

/**
 * Returns a field's value, and asks for it if no flag, variable or config file has set it. The answer is converted and
 * checked as the flag's value would be, and sets the field. With nobody to ask, it returns the field's default, or throws
 * a `UsageError` that names the flag.
 *
 * @example
 * const repo = await ask(this, "repo", { choices: () => api.repos() });
 * const body = await ask(this, "body", { editor: true });
 */
export function ask<T, Name extends FieldName<T>>(
  command: (Command | Plugin) & (Fields<T> | object),
  field: Name,
  options?: AskOptions<FieldItem<FieldValue<T, Name>>>,
): Promise<FieldValue<T, Name>>;
export async function ask(holder: Command | Plugin, name: string, options: AskOptions = {}): Promise<unknown> {
  const target = findTarget(holder, name);
  const { ctx, command, field } = target;
  checkOptions(`${holder.constructor.name}.${name}`, field, options);
  if (command.fields.has(field) || accepted.get(holder)?.has(field)) return readField(command, field);
  try {
    const wasAnswered = await askForField(target, options);
    if (!wasAnswered) accepted.set(holder, new Set(accepted.get(holder)).add(field));
  } catch (thrown) {
    // The command may catch it, and so must get the public form.
    throw isProblem(thrown) ? (await loadTranslator(ctx)).usageError(thrown) : thrown;
  }
  return readField(command, field);
}

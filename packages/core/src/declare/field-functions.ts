// The form without decorators. Each function reports its call to the collector, and returns its field's default.
import { DefinitionError } from "../errors.js";
import { isOutsideConstructor } from "./call-stack.js";
import { Command, type InjectableClass } from "./command.js";
import { currentConstruction, type FieldCall } from "./construction.js";
import type { CommandLoader } from "./decorators.js";
import { defaultValue, type WrittenTags, decoratorTags } from "./field-defaults.js";
import type { Correction, Inferring } from "./field-types.js";
import type {
  AnyChoice,
  AnyDefault,
  AnyType,
  Callback,
  CallbackTags,
  FieldType,
  OptionFieldTags,
  PositionalFieldTags,
  Result,
} from "./inferred-types.js";
import { markDefinition } from "./records.js";
import type { CommandTags, GroupTags } from "./tags.js";

function declareField(call: FieldCall, value: unknown): unknown {
  const construction = currentConstruction();
  if (construction) return construction.onCall(call, value);
  if (!isOutsideConstructor()) return value;
  const { name } = call;
  throw new DefinitionError(
    `${name}() was called outside a class's instance fields; write "field = ${name}(…)" in the class, and read this.field`,
  );
}

/**
 * Makes a field an option, named after the field, as `@Option` does. The field's type is inferred from the tags.
 *
 * @example
 * class Serve extends Command {
 *   port = option({ short: "p", type: "uint16", default: 8080 }); // number
 *   mode = option({ choices: ["dev", "prod"] }); // "dev" | "prod" | undefined
 *   watch = option({ type: "boolean" }); // boolean
 * }
 */
export function option<
  const Type extends AnyType = AnyType,
  const Choice extends AnyChoice<Type> = never,
  const Default extends AnyDefault<Type, Choice> = never,
  Tags = object,
>(
  tags?: OptionFieldTags<Type, Choice, Default> & Inferring<Tags> & Correction<Tags>,
): Result<FieldType<Tags, Type, Choice, Default, "boolean" | "counter">>;
export function option(tags?: WrittenTags): unknown {
  const isFlag = tags?.type === "boolean" && !("default" in tags);
  return declareField({ name: "option", tags: decoratorTags(tags) }, isFlag ? false : defaultValue(tags));
}

/**
 * Makes a field a positional argument, as `@Positional` does. The field's type is inferred from the tags.
 * Positionals fill in the order of their fields.
 *
 * @example
 * class Copy extends Command {
 *   sources = positional({ type: ["file"], required: true }); // string[]
 *   target = positional({ required: true }); // string
 * }
 */
export function positional<
  const Type extends AnyType = AnyType,
  const Choice extends AnyChoice<Type> = never,
  const Default extends AnyDefault<Type, Choice> = never,
  Tags = object,
>(
  tags?: PositionalFieldTags<Type, Choice, Default> & Inferring<Tags> & Correction<Tags>,
): Result<FieldType<Tags, Type, Choice, Default>>;
export function positional(tags?: WrittenTags): unknown {
  return declareField({ name: "positional", tags: decoratorTags(tags) }, defaultValue(tags));
}

/**
 * Makes a field an option that calls a function once for each occurrence, as `@Option` on a method does.
 * If the function has no parameter, the option takes no value.
 *
 * @example
 * class Build extends Command {
 *   steps: string[] = [];
 *   step = callback({ short: "s" }, (name) => this.steps.push(name));
 * }
 */
export function callback<
  Fn extends Callback<Type, Choice>,
  const Type extends AnyType = AnyType,
  const Choice extends AnyChoice<Type> = never,
>(tags: CallbackTags<Type, Choice>, fn: Fn): Fn;
export function callback(tags: WrittenTags, fn: unknown): unknown {
  const takesValue = typeof fn === "function" && fn.length > 0;
  // A callback has no default, so that tag is left for the collector to refuse.
  const passed = takesValue && !("default" in Object(tags)) ? decoratorTags(tags) : tags;
  return declareField({ name: "callback", tags: passed }, fn);
}

/**
 * Makes a field a child command, named after the field, as `@Subcommand` does. Only the chosen child's field is set.
 *
 * @example
 * class Tool extends Command {
 *   serve = subcommand(Serve, { aliases: ["s"] }); // Serve | undefined
 *   report = subcommand(() => import("./report.ts"), { description: "Write a report" });
 * }
 */
export function subcommand<C extends Command>(
  command: InjectableClass<C> | CommandLoader<C>,
  tags?: CommandTags,
): C | undefined {
  return declareField({ name: "subcommand", tags, target: command }, undefined) as undefined;
}

type GroupClass = new (...args: never) => object;
type Instance<Class> = Class extends new (...args: never) => infer Made ? Made : never;

function makeGroup(target: unknown): object | undefined {
  // A list has no instance until its options are given. Anything else that is not a group is for the collector to report.
  if (typeof target !== "function" || !target.prototype || target.prototype instanceof Command) return undefined;
  const Class = target as new () => object;
  const construction = currentConstruction();
  return construction ? construction.makeGroup(Class) : new Class();
}

/**
 * Mounts a plain class of options, subcommands or groups, as `@Group` does. The field holds an instance of it.
 * Given a list of classes, the field holds the one whose options were given.
 *
 * @example
 * class Import extends Command {
 *   db = group(Database, { namespace: "db" }); // Database
 *   source = group([FromFile, FromUrl], { required: true }); // FromFile | FromUrl
 * }
 */
export function group<Target extends GroupClass | readonly GroupClass[], Tags = object>(
  group: Target,
  tags?: GroupTags & Inferring<Tags>,
): Result<
  Target extends readonly (infer Class)[]
    ? Instance<Class> | (Tags extends { readonly required: true } ? never : undefined)
    : Instance<Target>
>;
export function group(target: unknown, tags?: unknown): unknown {
  return declareField({ name: "group", tags, target }, makeGroup(target));
}

/**
 * Gives a command its own tags, as `@Define` does. Put the result in a static field of any name.
 *
 * @example
 * class Serve extends Command {
 *   static tags = define({ description: "Serve files" });
 * }
 */
export function define(tags: CommandTags): CommandTags {
  if (typeof tags !== "object" || tags === null || Array.isArray(tags)) {
    throw new DefinitionError(`define() takes an object of tags; write "static tags = define({ … })"`);
  }
  return markDefinition(tags);
}

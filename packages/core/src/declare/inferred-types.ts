// The compile-time half of the field functions. A decorator checks its tags against its field's type; these go the other
// way, and compute the field's type from the tags. They resolve to plain types, so none of them is exported to users.
import type { CustomType, StandardSchema } from "../types/value-type.js";
import type { Command } from "./command.js";
import type { BuiltinTypes, ItemOf, TypeTag, Widen } from "./field-types.js";
import type { OptionTags, PositionalTags } from "./tags.js";

/** The value that one item's `type` tag parses to. */
type Parsed<Type> = Type extends keyof BuiltinTypes
  ? BuiltinTypes[Type]
  : Type extends StandardSchema<infer Value>
    ? Value
    : Type extends CustomType<infer Value>
      ? Value
      : never;

/** The type of one value in a field that has this `type` tag. */
type TaggedItem<Type> = Type extends readonly [infer Item]
  ? Parsed<Item>
  : Type extends string | CustomType | StandardSchema
    ? Parsed<Type>
    : Type extends { readonly map: infer Item }
      ? Parsed<Item>
      : never;

type Or<Type, Fallback> = [Type] extends [never] ? Fallback : Type;

/** The type of one value: that of `choices`, else of `type`, else of `default`, else a string. */
type Item<Type, Choice, Default> = Or<Choice, Or<TaggedItem<Type>, Or<Widen<ItemOf<NonNullable<Default>>>, string>>>;

/** A list, a map or a single `Value`, as `type` says, or else as `default` does. */
type Shaped<Type, Default, Value> = [Type] extends [never]
  ? [NonNullable<Default>] extends [never]
    ? Value
    : NonNullable<Default> extends readonly unknown[]
      ? Value[]
      : NonNullable<Default> extends ReadonlyMap<string, unknown>
        ? Map<string, Value>
        : Value
  : [Type] extends [readonly unknown[]]
    ? Value[]
    : [Type] extends [string | CustomType | StandardSchema]
      ? Value
      : Map<string, Value>;

/** The type of a field that has a value. Each parameter is the type of a tag, or `never` if that tag is absent. */
export type Field<Type, Choice, Default> = Shaped<Type, Default, Item<Type, Choice, Default>>;

/** What `type` may be. */
export type AnyType = TypeTag<unknown>;

/** What `choices` may hold, given `type`. */
export type AnyChoice<Type> = Or<TaggedItem<Type>, string | number | bigint | boolean | object>;

type ReadonlyList<Value> = Value extends readonly (infer Each)[] ? Value | readonly Each[] : Value;

/** What `default` may be, given `type` and `choices`. */
export type AnyDefault<Type, Choice> =
  | ([Type] extends [never]
      ? [Choice] extends [never]
        ? unknown
        : Choice | readonly Choice[] | ReadonlyMap<string, Choice>
      : ReadonlyList<Field<Type, Choice, never>>)
  | null
  | undefined;

/** The tags from which a field's type is inferred. */
interface TypingTags<Type, Choice, Default> {
  /**
   * How text becomes the value: a name such as `"uint16"`, `[name]` for a list, `{ map: name }`, a custom type or a
   * schema. Without it, the type is that of `default` or `choices`, or else a string.
   */
  readonly type?: Type;
  /** The only values allowed. The field's type is their union. */
  readonly choices?: readonly Choice[];
  /** The value when no source sets the field. `default: undefined` lets a boolean option be undefined, and not false. */
  readonly default?: Default;
}

/** The tags of `option()`. */
export interface OptionFieldTags<Type, Choice, Default, Value = Field<Type, Choice, Default>>
  extends
    TypingTags<Type, Choice, Default>,
    Omit<OptionTags<Value, Item<Type, Choice, Default>, Command, unknown>, "type" | "choices" | "optionalValue"> {
  /**
   * The value when the option is given bare. With `true`, the field's type includes `true`, as for `--log [PATH]`.
   * Otherwise, without `takes`, any other value must be attached: `--color=never`.
   */
  readonly optionalValue?: NoInfer<Item<Type, Choice, Default>> | string | true;
}

/** The tags of `positional()`. */
export interface PositionalFieldTags<Type, Choice, Default, Value = Field<Type, Choice, Default>>
  extends
    TypingTags<Type, Choice, Default>,
    Omit<PositionalTags<Value, Item<Type, Choice, Default>>, "type" | "choices"> {}

/** The tags of `callback()`. */
export type CallbackTags<Type, Choice> = Omit<OptionFieldTags<Type, Choice, never>, "default">;

/** Whether a tag may be present with a value other than `Off`. */
type MayHave<Tags, Name extends string, Off = never> = [Exclude<Tags[Name & keyof Tags], Off | undefined>] extends [
  never,
]
  ? false
  : true;

/** Whether `required` applies to every run. A rival in a set, or `when`, can lift it. */
type AlwaysRequired<Tags> = Tags extends { readonly required: true }
  ? MayHave<Tags, "xor" | "and" | "when"> extends true
    ? false
    : true
  : false;

/** What a field of one value holds when no source sets it, besides a value of its own type. */
type Unset<Tags, Value, Kind> = "default" extends keyof Tags
  ? | Extract<Tags["default" & keyof Tags], null | undefined>
    | (unknown extends Tags["default" & keyof Tags] ? undefined : never)
  : [Kind, Value] extends ["option", boolean]
    ? Tags extends { readonly type: "boolean" }
      ? never
      : undefined
    : undefined;

/** `undefined`, if `--no-NAME` empties the field. */
type Emptied<Tags, Value> = [Value] extends [boolean]
  ? never
  : MayHave<Tags, "negatable", false> extends true
    ? undefined
    : never;

/** `true`, if a bare option sets it. */
type Bare<Tags, Type> = [Type] extends [keyof BuiltinTypes] ? Extract<Tags["optionalValue" & keyof Tags], true> : never;

/** The type of an `option()` or `positional()` field. A list, a map and a counter always have a value. */
export type FieldType<Tags, Type, Choice, Default, Kind extends "option" | "positional"> =
  Field<Type, Choice, Default> extends infer Value
    ? [Shaped<Type, Default, null>] extends [null]
      ? Tags extends { readonly type: "counter" }
        ? Value
        : | Value
          | Bare<Tags, Type>
          | (AlwaysRequired<Tags> extends true ? never : Unset<Tags, Value, Kind> | Emptied<Tags, Value>)
      : Value
    : never;

/** The function of a `callback()`. */
export type Callback<Type, Choice> = (value: Item<Type, Choice, never>) => unknown;

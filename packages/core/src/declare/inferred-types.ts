// The compile-time half of the field functions. A decorator checks its tags against its field's type; these go the other
// way, and compute the field's type from the tags. They resolve to plain types, so none of them is exported to users.
//
// `Type`, `Choice` and `Default` are the types of the tags `type`, `choices` and `default`. An absent tag is `never`,
// except for `type`, which is then `AnyType`: the compiler needs that to type the `parse` of a custom type written in place.
import type { CustomType, StandardSchema } from "../types/value-type.js";
import type { Command } from "./command.js";
import type { BuiltinTypes, ItemOf, TypeTag, Widen } from "./field-types.js";
import type { OptionTags, PositionalTags } from "./tags.js";

/** What `type` may be. */
export type AnyType = TypeTag<unknown>;

/** The value that a name, a schema or a custom type parses to. */
type Parsed<Type> = Type extends keyof BuiltinTypes
  ? BuiltinTypes[Type]
  : Type extends StandardSchema<infer Value>
    ? Value
    : Type extends CustomType<infer Value>
      ? Value
      : never;

type OneValue = string | CustomType | StandardSchema;

/** The type of one value in a field that has this `type` tag. */
type TaggedItem<Type> = AnyType extends Type
  ? never
  : Type extends OneValue
    ? Parsed<Type>
    : Type extends readonly [infer Item] | { readonly map: infer Item }
      ? Parsed<Item>
      : never;

type Or<Type, Fallback> = [Type] extends [never] ? Fallback : Type;

/** The type of one value: that of `choices`, else of `type`, else of `default`, else a string. */
type Item<Type, Choice, Default> = Or<Choice, Or<TaggedItem<Type>, Or<Widen<ItemOf<NonNullable<Default>>>, string>>>;

type DefaultShape<Default> = Default extends readonly unknown[]
  ? "list"
  : Default extends ReadonlyMap<string, unknown>
    ? "map"
    : "single";

/** How many values a field holds, as `type` says, or else as `default` does. */
type Shape<Type, Default> = AnyType extends Type
  ? Or<DefaultShape<NonNullable<Default>>, "single">
  : Type extends OneValue
    ? "single"
    : Type extends readonly unknown[]
      ? "list"
      : "map";

/** The type of a field that has a value. */
type Field<Type, Choice, Default> = {
  single: Item<Type, Choice, Default>;
  list: Item<Type, Choice, Default>[];
  map: Map<string, Item<Type, Choice, Default>>;
}[Shape<Type, Default>];

/** What `choices` may hold, given `type`. */
export type AnyChoice<Type> = Or<TaggedItem<Type>, string | number | bigint | boolean | object>;

type OrReadonly<Value> = Value extends readonly (infer Each)[] ? Value | readonly Each[] : Value;

/** What `default` may be, given `type` and `choices`. */
export type AnyDefault<Type, Choice> = AnyType extends Type
  ? [Choice] extends [never]
    ? unknown
    : Choice | readonly Choice[] | ReadonlyMap<string, Choice> | null | undefined
  : OrReadonly<Field<Type, Choice, never>> | null | undefined;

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

/** The type of one tag as it was written; `never` if it is absent. */
type Tag<Tags, Name extends string> = Tags[Name & keyof Tags];

/** Whether a tag may be present and turned on. */
type MayHave<Tags, Name extends string> = [Tag<Tags, Name>] extends [false | undefined] ? false : true;

/** Whether `required` applies to every run. A rival in a set, or `when`, can lift it. */
type AlwaysRequired<Tags> = [Tags, MayHave<Tags, "xor" | "and" | "when">] extends [{ readonly required: true }, false]
  ? true
  : false;

/** `undefined` or `null`, if the field holds that when no source sets it. A type in `Zeroed` starts as 0 or false. */
type Unset<Tags, Zeroed> = "default" extends keyof Tags
  ? Extract<Tag<Tags, "default">, null | undefined>
  : Tags extends { readonly type: Zeroed }
    ? never
    : undefined;

/** `undefined`, if `--no-NAME` empties the field. It turns a boolean off instead. */
type Emptied<Tags, Value> = [Value] extends [boolean]
  ? never
  : MayHave<Tags, "negatable"> extends true
    ? undefined
    : never;

/** `true`, if a bare option sets the field to that. A custom type or a schema is given the text "true" instead. */
type Bare<Tags> = [Tag<Tags, "type">] extends [string | undefined] ? Extract<Tag<Tags, "optionalValue">, true> : never;

/** The type of an `option()` or `positional()` field. A list and a map always have a value. */
export type FieldType<Tags, Type, Choice, Default, Zeroed = never> =
  Shape<Type, Default> extends "single"
    ? | Item<Type, Choice, Default>
      | Bare<Tags>
      | (AlwaysRequired<Tags> extends true ? never : Unset<Tags, Zeroed> | Emptied<Tags, Item<Type, Choice, Default>>)
    : Field<Type, Choice, Default>;

/** The function of a `callback()`. */
export type Callback<Type, Choice> = (value: Item<Type, Choice, never>) => unknown;

/**
 * A return type that a field's annotation takes no part in inferring. `NoInfer` does that too, but it stays wrapped around
 * an object type, so that `Exclude<NoInfer<URL | undefined>, undefined>` still holds `undefined`.
 */
export type Result<T> = [T][T extends unknown ? 0 : never];

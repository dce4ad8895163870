// The compile-time half of the decorators. TypeScript types a decorator expression from the place where it stands,
// so each decorator learns its field's type and can narrow its tags to those that fit. A wrong tag is then an
// ordinary "not assignable" error on that tag.
import type { CustomType, StandardSchema } from "../types/value-type.js";
import type { Command } from "./command.js";

/** A number of arguments or values: `"2-2"` for exactly two, `"1-3"` for a range, `"2+"` for two or more. */
export type CountRange = `${number}-${number}` | `${number}+`;

/** The built-in type names, each with the type of the value that it parses to. */
export interface BuiltinTypes {
  /** Any text. */
  string: string;
  /** Any path but an empty one. */
  path: string;
  /** A path that exists and is not a directory, or `-`. */
  file: string;
  /** A directory that exists. */
  directory: string;
  /** An IPv4 or IPv6 address. */
  ip: string;
  /** A flag, or a value such as `true`, `no` or `1`. */
  boolean: boolean;
  /** How often an option was given, as in `-vvv`. */
  counter: number;
  /** A finite decimal number. */
  number: number;
  /** An integer that a `number` holds exactly. */
  integer: number;
  /** An integer from -128 to 127. */
  int8: number;
  /** An integer from -32768 to 32767. */
  int16: number;
  /** A signed integer of 32 bits. */
  int32: number;
  /** An integer from 0 to 255. */
  uint8: number;
  /** An integer from 0 to 65535. */
  uint16: number;
  /** An unsigned integer of 32 bits. */
  uint32: number;
  /** A signed integer of 64 bits. */
  int64: bigint;
  /** An unsigned integer of 64 bits. */
  uint64: bigint;
  /** An integer of any size. */
  bigint: bigint;
  /** Milliseconds, from text such as `1h30m`. */
  duration: number;
  /** Bytes, from text such as `10MiB`. */
  bytes: number;
  /** A date such as `2030-01-31`, with or without a time. */
  date: Date;
  /** An absolute URL. */
  url: URL;
  /** A pattern, with no slashes or flags. */
  regexp: RegExp;
  /** Any JSON text. */
  json: unknown;
  // Uint8Array<ArrayBuffer>, spelled so that TypeScript before 5.7 can read it.
  /** Bytes, from pairs of hexadecimal digits. */
  hex: ReturnType<typeof Uint8Array.of>;
}

/** A literal's primitive type. */
export type Widen<V> = V extends string
  ? string
  : V extends number
    ? number
    : V extends bigint
      ? bigint
      : V extends boolean
        ? boolean
        : V;

type NameFor<V> = {
  [Name in keyof BuiltinTypes]: BuiltinTypes[Name] extends Widen<V> ? Name : never;
}[keyof BuiltinTypes];

type Parser<V> = CustomType<V> | StandardSchema<V | undefined>;

type ItemTag<V> = Exclude<NameFor<V>, "counter"> | Parser<V>;

/** The `type` tags that fit a field of type `Field`. */
export type TypeTag<Field = unknown> =
  | NameFor<Field>
  | Parser<Field>
  | (unknown extends Field
      ? readonly [ItemTag<unknown>] | { readonly map: ItemTag<unknown> }
      : Field extends readonly (infer Item)[]
        ? readonly [ItemTag<Item>]
        : Field extends ReadonlyMap<string, infer Item>
          ? { readonly map: ItemTag<Item> }
          : never);

/** The type of one value in a field: a list's item, a map's value, or the field's own. */
export type ItemOf<Field> = Field extends readonly (infer Item)[]
  ? Item
  : Field extends ReadonlyMap<string, infer Item>
    ? Item
    : Field;

type Present<V> = unknown extends V ? unknown : NonNullable<V>;

type ParameterOf<Method> = Method extends (...values: infer Values) => unknown
  ? Values extends []
    ? boolean
    : Values[0]
  : unknown;

/**
 * The type of the decorated field as it is declared, or of a decorated method's parameter. A legacy decorator gets a
 * prototype, a name and, for a method, a descriptor; a standard one gets a value and a context. It is `unknown` if neither shows the type.
 */
export type DeclaredOf<Target, Key, Descriptor = unknown> = Key extends {
  readonly kind: infer Kind;
  readonly access: { get(object: never): infer Value };
}
  ? Kind extends "method"
    ? ParameterOf<Value>
    : Value
  : Key extends keyof Target
    ? Descriptor extends { value?: (...values: never) => unknown }
      ? ParameterOf<Target[Key]>
      : Target[Key]
    : unknown;

/** The type of the decorated field, without `null` and `undefined`. */
export type FieldOf<Target, Key, Descriptor = unknown> = Present<DeclaredOf<Target, Key, Descriptor>>;

/** Stands in for a tag's type where the tag does not fit the field, so that the compiler's error says why. */
export interface Needs<What extends string> {
  /** What the field would have to be. No value has this member. */
  readonly needs: What & never;
}

type Many = readonly unknown[] | ReadonlyMap<string, unknown>;

/** `Tag`, if the field is a map. */
export type ForMap<Field, Tag> = unknown extends Field
  ? Tag
  : [Field] extends [ReadonlyMap<string, unknown>]
    ? Tag
    : Needs<"a map">;

/** `Tag`, if the field is a list or a map. */
export type ForMany<Field, Tag> = unknown extends Field ? Tag : [Field] extends [Many] ? Tag : Needs<"a list or a map">;

/** `Tag`, if the field is not a boolean. */
export type ForValue<Field, Tag> = unknown extends Field
  ? Tag
  : [Field] extends [boolean]
    ? Needs<"a field that is not a boolean">
    : Tag;

/** `Tag`, if the field can be turned off or emptied. */
export type ForEmptiable<Declared, Tag> = undefined extends Declared
  ? Tag
  : [Extract<Declared, boolean | Many>] extends [never]
    ? false | Needs<"a boolean, a list, a map or a field that may be undefined">
    : Tag;

/** The `takes` tags that fit a field. Only a list or a map holds more than one argument. */
export type TakesTag<Field> = unknown extends Field
  ? CountRange
  : [Field] extends [Many]
    ? CountRange
    : ForValue<Field, "0-1" | "1-1">;

type FieldSpecificTag = "delimiter" | "csv" | "fromFile" | "dashValue" | "takes" | "negatable";

/**
 * Tags that are written in place must fit their field. An object that several fields share has wider types than any one
 * of them, so it may pass without the tags that suit only some fields; the collector checks those.
 * Both sides of the union are built on the same `Omit`, since an editor shows no documentation for a tag with two origins.
 */
type OwnOrShared<Own> =
  Omit<Own, FieldSpecificTag> | (Omit<Own, FieldSpecificTag> & Pick<Own, FieldSpecificTag & keyof Own>);

/** The command whose field is decorated. In a group it is just {@link Command}. */
export type SelfOf<Target, Key> = (
  Key extends { readonly access: { has(object: infer This): boolean } } ? This : Target
) extends infer Self
  ? Self extends Command
    ? Self
    : Command
  : never;

/** Whether the collector can find a field's type with no tag. */
type Evident<Field> = true extends
  | ([Field] extends [string] ? true : never)
  | ([Field] extends [number] ? true : never)
  | ([Field] extends [bigint] ? true : never)
  | ([Field] extends [boolean] ? true : never)
  | ([Field] extends [Date] ? true : never)
  | ([Field] extends [URL] ? true : never)
  | ([Field] extends [RegExp] ? true : never)
  | ([Field] extends [readonly string[]] ? true : never)
  ? true
  : false;

/** Whether only some strings or numbers fit, as in a union of literals or an enum. */
type Narrow<Item> = [Item] extends [boolean] ? false : [Widen<Item>] extends [Item] ? false : true;

/** Whether a field is like `string | true`, where `true` stands for an option that was given without a value. */
type MayBeBare<Field> = true extends Field
  ? false extends Field
    ? false
    : [Field] extends [true]
      ? false
      : true
  : false;

/** The tags that a field cannot do without; `unknown` if there are none. */
export type NeededTags<Field> = unknown extends Field
  ? unknown
  : Narrow<ItemOf<Field>> extends true
    ? | { readonly choices: unknown }
      | { readonly type: Parser<unknown> | readonly [Parser<unknown>] | { readonly map: Parser<unknown> } }
    : Evident<Field> extends true
      ? unknown
      : [Field] extends [readonly (number | bigint)[]]
        ? { readonly type: unknown } | { readonly choices: unknown }
        : { readonly type: unknown };

/** A decorator's arguments: the tags may be left out unless the field needs one. */
export type TagArguments<Tags, Field> =
  unknown extends NeededTags<Field>
    ? [tags?: OwnOrShared<Tags>]
    : [tagsWithTypeOrChoices: OwnOrShared<Tags> & NeededTags<Field>];

/** What a decorator returns where it is misused. No decorator may return a value, so the compiler's error shows `What`. */
export interface Write<What extends string> {
  /** What to write instead. */
  readonly write: What;
}

/** The tag that a field lacks if its decorator is given none; `void` if it needs none. */
export type MissingTag<Field> =
  unknown extends NeededTags<Field>
    ? void
    : MayBeBare<Field> extends true
      ? Write<"the tag optionalValue: true">
      : Narrow<ItemOf<Field>> extends true
        ? Write<"a choices tag, as in { choices: ['a', 'b'] }">
        : [Field] extends [readonly unknown[]]
          ? Write<"a type tag, as in { type: ['integer'] }">
          : [Field] extends [ReadonlyMap<string, unknown>]
            ? Write<"a type tag, as in { type: { map: 'string' } }">
            : Write<"a type tag: a type's name, a custom type or a schema">;

/** A decorator of a field or a method, under either decorator standard. */
export type MemberDecorator<Target, Key, Descriptor = unknown, Result = void> = (
  target: Target,
  key: Key,
  descriptor?: Descriptor,
) => Result;

/** Makes the compiler infer `Argument` as the whole argument, and accepts any. Another type beside it does the checking. */
export type Inferring<Argument> = [Argument] extends [unknown] ? unknown : Argument;

/** `T` if it is `any`, so that `OptionTags<any, any>` fits every field. */
export type IfAny<T> = 0 extends 1 & T ? T : never;

/** The compiler would correct `"int"` to `"int8"`, which is nearer in spelling than what is meant. */
export type Correction<Given> =
  Is<Given["type" & keyof Given], "int"> extends true ? { readonly type: "integer" } : unknown;

/** A decorator's tags. `Given` is inferred as the argument, so that the decorator's result can depend on it. */
export type TagsParameter<Tags, Given> = OwnOrShared<Tags> & Inferring<Given> & Correction<Given>;

/** The tag that a field lacks besides `optionalValue: true`. Only a string needs no type then. */
type MissingBesideBare<Value, Given> = [string, Value] extends [Value, string]
  ? void
  : Narrow<Value> extends true
    ? Advice<Value, Given>
    : [Given] extends [{ readonly type: unknown }]
      ? void
      : Write<"a type tag, as in { type: 'integer' }">;

/** The tag that a field lacks if its decorator has the tags `Given`; `void` if it lacks none. */
export type Advice<Field, Given> = [Given] extends [NeededTags<Field>]
  ? void
  : [MayBeBare<Field>, Given] extends [true, { readonly optionalValue: boolean }]
    ? MissingBesideBare<Exclude<Field, true>, Given>
    : MissingTag<Field>;

/** Whether an inferred argument is an `Expected`. One that was left out, or is `any`, is not. */
type Is<Given, Expected> = [Given] extends [never]
  ? false
  : [IfAny<Given>, Given] extends [never, Expected]
    ? true
    : false;

/** Whether a decorator's second argument shows that it stands without parentheses: a field's name, or a context. */
export type IsBare<Second> = Is<Second, string | { readonly kind: string; readonly addInitializer: unknown }>;

/** Whether the argument of `@Define` shows that it stands without parentheses. */
export type IsClass<First> = Is<First, abstract new (...args: never) => unknown>;

/** Lets a decorator without parentheses pass the check of its arguments, so that its result can say what to write. */
export type AnyIfBare<Second> = IsBare<Second> extends true ? unknown : never;

/** What `@Group` lacks: a field of alternatives is undefined when none is given, unless one is required. */
export type GroupAdvice<Declared, Classes, Given> = [
  Is<Classes, readonly unknown[]>,
  Is<Given, { readonly required: true }>,
] extends [true, false]
  ? undefined extends Declared
    ? void
    : Write<"{ required: true }, or a ? after the field's name">
  : void;

// Each decorator has one public signature, since the compiler reports a mistake at length where there are overloads.
// That signature also accepts the decorator without its parentheses, and then returns a type that says what to write.
// The examples are in backticks, or JSDoc would read their decorators as tags.
import { DefinitionError } from "../errors.js";
import type { Command, InjectableClass } from "./command.js";
import type {
  Advice,
  AnyIfBare,
  DeclaredOf,
  FieldOf,
  GroupAdvice,
  Inferring,
  IsBare,
  IsClass,
  ItemOf,
  MemberDecorator,
  SelfOf,
  TagsParameter,
  Write,
} from "./field-types.js";
import { type MemberRecord, recordDefinition, recordMember } from "./records.js";
import type { CommandTags, GroupTags, OptionTags, PositionalTags } from "./tags.js";

/** Loads a command on first use: a module whose default export is the class, or the class itself. */
export type CommandLoader<C extends Command = Command> = () => PromiseLike<
  InjectableClass<C> | { readonly default: InjectableClass<C> | { readonly default: InjectableClass<C> } }
>;

function member(
  decorator: MemberRecord["decorator"],
  tags: unknown,
  target?: unknown,
): MemberDecorator<unknown, unknown> {
  return (holder, context) => recordMember(decorator, tags, target, holder, context);
}

/** Whether two arguments are what a decorator of a field is called with, under either standard. */
function isDecorating(first: unknown, second: unknown): boolean {
  if (typeof second === "string") return true;
  return first === undefined && (second as Partial<DecoratorContext> | undefined)?.kind !== undefined;
}

/** JavaScript lets `@Option` stand without its parentheses, and the field would then be skipped in silence. */
function refuseBare(decorator: string, holder: unknown, context: unknown, argument = ""): never {
  const field = typeof context === "object" ? (context as { name?: string }).name : (context as string);
  const owner = holder ? `${holder.constructor.name}.` : "";
  throw new DefinitionError(`${owner}${String(field)}: write @${decorator}(${argument}) with its parentheses`);
}

/**
 * Makes a field an option, named after the field. Its initializer is the default. On a method, the option calls it once
 * for each occurrence. The type is inferred for strings, numbers and booleans; otherwise add `type` or `choices`.
 *
 * @example `@Option({ short: "p", type: "uint16", env: "PORT" }) port = 8080;`
 */
export function Option<Target, Key extends PropertyKey | object, Descriptor, Given = undefined, Second = never>(
  tags?:
    | TagsParameter<
        OptionTags<
          FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>,
          ItemOf<FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>>,
          SelfOf<NoInfer<Target>, NoInfer<Key>>,
          DeclaredOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>
        >,
        Given
      >
    | AnyIfBare<Second>,
  key?: AnyIfBare<Second> & Inferring<Second>,
  descriptor?: AnyIfBare<Second>,
): IsBare<Second> extends true
  ? Write<"@Option(), with its parentheses">
  : MemberDecorator<
      Target,
      Key,
      Descriptor,
      Advice<FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>, NoInfer<Given>>
    >;
export function Option(tags?: unknown, context?: unknown): unknown {
  return context === undefined ? member("Option", tags) : refuseBare("Option", tags, context);
}

/**
 * Makes a field a positional argument. Positionals fill in the order of their fields, and are optional unless
 * `required`. The type is inferred for strings, numbers and booleans; otherwise add `type` or `choices`.
 *
 * @example `@Positional({ type: ["file"], required: "1-2" }) files!: string[];`
 */
export function Positional<Target, Key extends PropertyKey | object, Given = undefined, Second = never>(
  tags?:
    | TagsParameter<
        PositionalTags<
          FieldOf<NoInfer<Target>, NoInfer<Key>>,
          ItemOf<FieldOf<NoInfer<Target>, NoInfer<Key>>>,
          SelfOf<NoInfer<Target>, NoInfer<Key>>
        >,
        Given
      >
    | AnyIfBare<Second>,
  key?: AnyIfBare<Second> & Inferring<Second>,
  descriptor?: AnyIfBare<Second>,
): IsBare<Second> extends true
  ? Write<"@Positional(), with its parentheses">
  : MemberDecorator<Target, Key, unknown, Advice<FieldOf<NoInfer<Target>, NoInfer<Key>>, NoInfer<Given>>>;
export function Positional(tags?: unknown, context?: unknown): unknown {
  return context === undefined ? member("Positional", tags) : refuseBare("Positional", tags, context);
}

/**
 * Makes a field a child command, named after the field. Only the chosen child's field is set.
 *
 * @example `@Subcommand(Scan, { aliases: ["s"] }) scan?: Scan;`
 * @example `@Subcommand(() => import("./report.js"), { description: "Write a report" }) report?: Command;`
 */
export function Subcommand<Target, Key extends PropertyKey | object, Given = never>(
  command:
    | InjectableClass<Command & FieldOf<NoInfer<Target>, NoInfer<Key>>>
    | CommandLoader<Command & FieldOf<NoInfer<Target>, NoInfer<Key>>>
    | AnyIfBare<Given>,
  tags?: (CommandTags | AnyIfBare<Given>) & Inferring<Given>,
): IsBare<Given> extends true ? Write<"@Subcommand(Child), with the child's class"> : MemberDecorator<Target, Key>;
export function Subcommand(command: unknown, tags?: unknown): unknown {
  if (isDecorating(command, tags)) refuseBare("Subcommand", command, tags, "Child");
  return member("Subcommand", tags, command);
}

type GroupClass<Field> = new (...args: never) => object & Field;

/**
 * Mounts a plain class of options, subcommands or groups. The field holds an instance of it.
 * Given a list of classes, the field holds the one whose options were given.
 *
 * @example `@Group(Database, { title: "Database", namespace: "db" }) db!: Database;`
 * @example `@Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;`
 */
export function Group<Target, Key extends PropertyKey | object, Given = never, Classes = never>(
  group: (
    | GroupClass<FieldOf<NoInfer<Target>, NoInfer<Key>>>
    | readonly GroupClass<FieldOf<NoInfer<Target>, NoInfer<Key>>>[]
    | AnyIfBare<Given>
  ) &
    Inferring<Classes>,
  tags?: (GroupTags | AnyIfBare<Given>) & Inferring<Given>,
): IsBare<Given> extends true
  ? Write<"@Group(Class), with the group's class">
  : MemberDecorator<
      Target,
      Key,
      unknown,
      GroupAdvice<DeclaredOf<NoInfer<Target>, NoInfer<Key>>, NoInfer<Classes>, NoInfer<Given>>
    >;
export function Group(group: unknown, tags?: unknown): unknown {
  if (isDecorating(group, tags)) refuseBare("Group", group, tags, "Class");
  return member("Group", tags, group);
}

/**
 * Gives a command its own tags. A subclass inherits them.
 *
 * @example `@Define({ description: "Scan a host" }) class Scan extends Command {}`
 */
export function Define<Given = never>(
  tags: (CommandTags | (IsClass<Given> extends true ? unknown : never)) & Inferring<Given>,
  context?: IsClass<Given> extends true ? unknown : never,
): IsClass<Given> extends true
  ? Write<"@Define({ … }), with its tags">
  : (Class: abstract new (...args: never) => Command, context?: ClassDecoratorContext) => void;
export function Define(tags: CommandTags): unknown {
  if (typeof tags === "function") {
    throw new DefinitionError(`${(tags as () => void).name}: write @Define({ … }) with its tags`);
  }
  return (Class: unknown, context?: DecoratorContext) => {
    if (typeof Class !== "function" || (context && context.kind !== "class")) {
      throw new DefinitionError(`${String(context?.name ?? context)}: @Define goes on a class, not on a member`);
    }
    recordDefinition(Class, tags);
  };
}

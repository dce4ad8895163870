import { DefinitionError } from "../errors.js";
import type { Command, InjectableClass } from "./command.js";
import type {
  DeclaredOf,
  FieldOf,
  ItemOf,
  MemberDecorator,
  MissingTag,
  SelfOf,
  TagArguments,
  Write,
} from "./field-types.js";
import { type MemberRecord, recordDefinition, recordMember } from "./records.js";
import type { CommandTags, GroupTags, OptionTags, PositionalTags } from "./tags.js";

/** Loads a command on first use: a module whose default export is the class, or the class itself. */
export type CommandLoader<C extends Command = Command> = () => PromiseLike<
  InjectableClass<C> | { readonly default: InjectableClass<C> | { readonly default: InjectableClass<C> } }
>;

type Decorate = MemberDecorator<unknown, unknown>;

function member(decorator: MemberRecord["decorator"], tags: unknown, target?: unknown): Decorate {
  return (holder, place) => recordMember(decorator, tags, target, holder, place);
}

/** Whether two arguments are what a standard decorator of a field is called with. */
function isContext(value: unknown, context: unknown): boolean {
  return value === undefined && (context as Partial<DecoratorContext> | undefined)?.kind !== undefined;
}

/** JavaScript lets `@Option` stand without its parentheses, and the field would then be skipped in silence. */
function refuseBare(decorator: string, holder: unknown, place: unknown, argument = ""): never {
  const field = typeof place === "object" ? (place as { name?: string }).name : (place as string);
  const owner = holder ? `${holder.constructor.name}.` : "";
  throw new DefinitionError(`${owner}${String(field)}: write @${decorator}(${argument}) with its parentheses`);
}

/** A mistake: `@Option` needs its parentheses. */
export function Option(
  target: unknown,
  key: PropertyKey | object,
  descriptor?: unknown,
): Write<"@Option(), with its parentheses">;
/** Makes a field an option, named after the field. Its type must be plain from the field's, or it needs a tag. */
export function Option<Target, Key extends PropertyKey | object, Descriptor>(): MemberDecorator<
  Target,
  Key,
  Descriptor,
  MissingTag<FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>>
>;
/**
 * Makes a field an option. On a method it is a callback, called once per occurrence.
 *
 * @example
 * @Option({ short: "p", type: "uint16", env: "PORT" }) port = 8080;
 */
export function Option<Target, Key extends PropertyKey | object, Descriptor>(
  ...tags: TagArguments<
    OptionTags<
      FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>,
      ItemOf<FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>>,
      SelfOf<NoInfer<Target>, NoInfer<Key>>,
      DeclaredOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>
    >,
    FieldOf<NoInfer<Target>, NoInfer<Key>, NoInfer<Descriptor>>
  >
): MemberDecorator<Target, Key, Descriptor>;
export function Option(tags?: unknown, place?: unknown): unknown {
  return place === undefined ? member("Option", tags) : refuseBare("Option", tags, place);
}

/** A mistake: `@Positional` needs its parentheses. */
export function Positional(target: unknown, key: PropertyKey | object): Write<"@Positional(), with its parentheses">;
/** Makes a field a slot for positional words. Its type must be plain from the field's, or it needs a tag. */
export function Positional<Target, Key extends PropertyKey | object>(): MemberDecorator<
  Target,
  Key,
  unknown,
  MissingTag<FieldOf<NoInfer<Target>, NoInfer<Key>>>
>;
/**
 * Makes a field a slot for positional words. Slots fill in the order of declaration.
 *
 * @example
 * @Positional({ type: ["file"], required: "1-2" }) files!: string[];
 */
export function Positional<Target, Key extends PropertyKey | object>(
  ...tags: TagArguments<
    PositionalTags<
      FieldOf<NoInfer<Target>, NoInfer<Key>>,
      ItemOf<FieldOf<NoInfer<Target>, NoInfer<Key>>>,
      SelfOf<NoInfer<Target>, NoInfer<Key>>
    >,
    FieldOf<NoInfer<Target>, NoInfer<Key>>
  >
): MemberDecorator<Target, Key>;
export function Positional(tags?: unknown, place?: unknown): unknown {
  return place === undefined ? member("Positional", tags) : refuseBare("Positional", tags, place);
}

/**
 * Makes a field a child command, named after the field. Only the chosen child's field is set.
 *
 * @example
 * @Subcommand(Scan, { aliases: ["s"] }) scan?: Scan;
 * @Subcommand(() => import("./report.js"), { description: "Write a report" }) report?: Command;
 */
export function Subcommand<Target, Key extends PropertyKey | object>(
  command:
    | InjectableClass<Command & FieldOf<NoInfer<Target>, NoInfer<Key>>>
    | CommandLoader<Command & FieldOf<NoInfer<Target>, NoInfer<Key>>>,
  tags?: CommandTags,
): MemberDecorator<Target, Key> {
  if (typeof tags === "string" || isContext(command, tags)) refuseBare("Subcommand", command, tags, "Child");
  return member("Subcommand", tags, command);
}

/**
 * Mounts a plain class of options, subcommands or groups. The field always holds an instance.
 *
 * @example
 * @Group(Database, { title: "Database", namespace: "db" }) db!: Database;
 */
export function Group<Target, Key extends PropertyKey | object>(
  group: new (...args: never) => object & FieldOf<NoInfer<Target>, NoInfer<Key>>,
  tags?: GroupTags,
): MemberDecorator<Target, Key> {
  if (typeof tags === "string" || isContext(group, tags)) refuseBare("Group", group, tags, "Class");
  return member("Group", tags, group);
}

/**
 * Gives a command its own tags.
 *
 * @example
 * @Define({ description: "Scan a host", required: true })
 * class Scan extends Command {}
 */
export function Define(
  tags: CommandTags,
): (Class: abstract new (...args: never) => Command, context?: ClassDecoratorContext) => void {
  if (typeof tags === "function")
    throw new DefinitionError(`${(tags as () => void).name}: write @Define({ … }) with its tags`);
  return (Class, context) => {
    if (typeof Class !== "function" || (context && context.kind !== "class")) {
      throw new DefinitionError(`${String(context?.name ?? context)}: @Define goes on a class, not on a member`);
    }
    recordDefinition(Class, tags);
  };
}

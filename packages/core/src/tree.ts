// The tree that the collector builds. Every later stage reads these nodes, and none reads a decorator.
import type { Command, Hooks, InjectableClass } from "./declare/command.js";
import type { CommandLoader } from "./declare/decorators.js";
import type { PluginClass } from "./declare/plugin.js";
import type { CommandTags, Completer, Effect, Example } from "./declare/tags.js";
import type { Settings } from "./settings.js";
import type { ValueType } from "./types/value-type.js";

/** The path from a command to one of its fields. */
export interface Member {
  /** The field's name, after those of the groups that hold it: `"db.host"`. */
  readonly field: string;
  /** The same, one name at a time. @internal */
  readonly keys: readonly string[];
  /** The plugin whose instance holds the field, if the root's does not. @internal */
  readonly plugin?: PluginClass;
}

/** An alias that is hidden or deprecated. */
export interface OldName {
  /** The name without dashes, as it stands among the node's other names. */
  readonly name: string;
  /** Whether help and completion leave it out. */
  readonly hidden: boolean;
  /** Whether using it prints a warning, or the advice in that warning. */
  readonly deprecated: boolean | string;
}

/** What options and slots have in common. */
export interface FieldNode extends Member {
  /** How many values the field holds. */
  readonly shape: "single" | "list" | "map" | "counter";
  /** The initializer's value. */
  readonly default: unknown;
  /** The fewest values that the field needs; 0 if it is optional. */
  readonly least: number;
  /** The most values that it holds; may be `Infinity`. */
  readonly most: number;
  /** The only values allowed. */
  choices: readonly unknown[] | undefined;
  /** One line for help. */
  description: string | undefined;
  /** The placeholder in help. */
  valueName: string;
  /** What TAB offers. */
  complete: Completer | undefined;
  /** Whether help and completion leave the field out. */
  hidden: boolean;
  /** Whether the value is kept out of errors, help, logs and history. */
  readonly secret: boolean;
  /** What help shows in place of the default. */
  defaultMask: string | undefined;
  /** The type of one value. @internal */
  readonly type: ValueType;
  /** Whether the type is the program's own or a schema. Its name then says nothing about its values. @internal */
  readonly customType: boolean;
  /** @internal */
  readonly validate: ((value: unknown, command: Command) => unknown) | undefined;
  /** @internal */
  readonly min: number | bigint | Date | undefined;
  /** @internal */
  readonly max: number | bigint | Date | undefined;
  /** @internal */
  readonly pattern: RegExp | undefined;
  /** @internal */
  readonly delimiter: string | undefined;
  /** @internal */
  readonly csv: boolean;
  /** @internal */
  readonly fromFile: boolean;
  /** The variables that the `env` tag names, with its groups' prefixes. @internal */
  readonly env: readonly string[] | undefined;
  /** What follows `envPrefix` in the variable's name; absent if the field takes none. @internal */
  readonly envSuffix: string | undefined;
  /** @internal */
  readonly envSeparator: string | undefined;
  /** @internal */
  readonly prompt: boolean | string | ((command: Command) => boolean | string);
}

/** One of the classes in a group's list, of which a command line may use only one. @internal */
export interface Alternative {
  /** The path to the group's field. */
  readonly keys: readonly string[];
  readonly Class: GroupNode["Class"];
  /** Every class in the list. */
  readonly classes: readonly GroupNode["Class"][];
  /** Whether one of the classes must be used. */
  readonly required: boolean;
}

/** An option in the tree. */
export interface OptionNode extends FieldNode {
  /** Long names without dashes, the main one first. */
  readonly longs: readonly string[];
  /** Short names without dashes, the main one first. */
  readonly shorts: readonly string[];
  /** The title of the group that holds it. */
  title: string | undefined;
  /** Whether using it prints a warning, or the advice in that warning. */
  deprecated: boolean | string;
  /** Whether it is a boolean or a counter, which needs no value. @internal */
  readonly flag: boolean;
  /** Whether the field is a method. @internal */
  readonly callback: boolean;
  /** The text that is converted when the option is given without a value. @internal */
  readonly optionalValue: string | undefined;
  /** Whether the option, given without a value, sets its field to `true` and `optionalValue` is not converted. @internal */
  readonly trueIfBare: boolean;
  /** How many of the following arguments one occurrence takes. None for a flag, or where a value must be attached. @internal */
  readonly takes: { readonly least: number; readonly most: number };
  /** @internal */
  readonly dashValue: boolean;
  /** `true` if each long name has a `no-` form, or the whole name of the one negative. @internal */
  readonly negatable: boolean | string;
  /** Those of `longs` and `shorts` that are hidden or deprecated. @internal */
  readonly oldNames: readonly OldName[];
  /** Names as the tag has them, with their dashes. @internal */
  readonly requires: readonly string[];
  /** @internal */
  readonly conflicts: readonly string[];
  /** @internal */
  readonly separator: string | undefined;
  /** @internal */
  readonly local: boolean;
  /** The names of its sets, each prefixed with its group's namespace. @internal */
  readonly xor: readonly string[];
  /** @internal */
  readonly and: readonly string[];
  /** Its groups' namespaces, each followed by a dot. @internal */
  readonly namespace: string;
  /** Its key in a config file, with the namespace; absent if a file cannot set it. @internal */
  readonly configKey: string | undefined;
  /** Whether a project's config file may set it. @internal */
  readonly project: boolean;
  /** Whether its callback runs in place of the command. @internal */
  readonly eager: boolean;
  /** The alternatives that it belongs to, outermost first; absent if there are none. @internal */
  readonly alternatives?: readonly Alternative[];
}

/** A positional slot in the tree. */
export interface SlotNode extends FieldNode {
  /** Whether it passes an argument that it cannot convert on to the next slot. */
  readonly skipInvalid: boolean;
  /** Whether it takes the arguments after `--`, and no others. */
  readonly afterDashes: boolean;
  /** @internal */
  readonly when: ((command: Command) => boolean) | undefined;
}

/** A group's place in its command. */
export interface GroupNode extends Member {
  readonly Class: new (...args: never) => object;
  /** The alternatives that it belongs to, outermost first; absent if there are none. @internal */
  readonly alternatives?: readonly Alternative[];
}

/** A plugin, with the members that it adds to the root. */
export interface PluginNode {
  /** What messages call it. */
  readonly name: string;
  readonly Class: PluginClass;
  readonly options: readonly OptionNode[];
  readonly commands: readonly CommandNode[];
  readonly groups: readonly GroupNode[];
}

/** The class and tags that a command's node is collected from. */
export interface Origin {
  /** The class, or the loader of a lazy command that is not loaded yet. */
  readonly target: InjectableClass | CommandLoader;
  /** The `@Subcommand` tags. */
  readonly tags: CommandTags | undefined;
  /** `Class.field` of the `@Subcommand`, or the root's class name. */
  readonly where: string;
  /** The classes above it, for detecting a command that holds itself. */
  readonly ancestors: readonly unknown[];
  /** The function that creates its instances in place of `new`. */
  readonly create?: Settings["create"];
}

/** A command in the tree. Until a lazy command is loaded, it has only what its `@Subcommand` tags say. */
export interface CommandNode extends Member {
  /** The name that a user types to choose it. */
  name: string;
  /** Its other names. */
  aliases: readonly string[];
  /** One line for help. */
  description: string | undefined;
  /** Paragraphs for its own help. */
  longDescription: string | undefined;
  /** What follows its name in the usage line. */
  usage: string | readonly string[] | undefined;
  /** Command lines for help. */
  examples: readonly Example[] | undefined;
  /** Text at the end of its help. */
  footer: string | undefined;
  /** Whether it only reads, changes something, or removes something for good. */
  effect: Effect | undefined;
  /** The title of the group that holds it. */
  title: string | undefined;
  /** Whether help and completion leave it out. */
  hidden: boolean;
  /** Whether using it prints a warning, or the advice in that warning. */
  deprecated: boolean | string | undefined;
  /** Whether it is chosen when no sibling is named. */
  default: boolean;
  /** Its hooks, each called with the command's instance as `this`. Replace or wrap them here. */
  hooks: {
    [Name in keyof Hooks]: (
      this: Command,
      ...args: Parameters<Required<Hooks>[Name]>
    ) => ReturnType<Required<Hooks>[Name]>;
  };
  /** Its options, with those of its groups. */
  options: readonly OptionNode[];
  /** Its slots, in order. */
  slots: readonly SlotNode[];
  /** Its children, with those of its groups. */
  commands: readonly CommandNode[];
  /** Whether it is a console's root, whose name is not typed. @internal */
  unnamed?: boolean;

  /** Outer groups first. @internal */
  groups: readonly GroupNode[];
  /** @internal */
  extraArgs: boolean;
  /** @internal */
  ignoreUnknown: boolean;
  /** @internal */
  stopAtPositional: boolean;
  /** @internal */
  raw: boolean;
  /** @internal */
  helpIfEmpty: boolean;
  /** @internal */
  confirm: boolean;
  /** The `output` tag as it was written: JSON Schema, or a library's schema. @internal */
  output: object | undefined;
  /** Those of `aliases` that are hidden or deprecated. @internal */
  oldNames: readonly OldName[];
  /** Set once the class's members are collected. @internal */
  Class: InjectableClass | undefined;
  /** @internal */
  readonly origin: Origin;
}

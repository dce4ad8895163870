// The manifest's format. Users store manifests, so a key may be added, but none may change its meaning or its type.
import type { Effect } from "@tagline/core";

/** Rises only when a key is removed or changes its meaning. @internal */
export const MANIFEST_VERSION = 1;

/** A whole program as JSON data, hidden and built-in things too. A key with no value is left out. */
export interface Manifest {
  /** Rises only when a key is removed or changes its meaning. */
  readonly manifestVersion: 1;
  /** The name that users type. */
  readonly name: string;
  /** The program's own version. */
  readonly version?: string;
  /** How options are spelled. */
  readonly optionStyle: "gnu" | "go" | "windows";
  /** Whether a unique prefix of a long option or a command is accepted. */
  readonly abbreviations: boolean;
  /** The mark that joins the names of a path into one argument. */
  readonly topicSeparator?: string;
  /** The pages of `help NAME`. */
  readonly topics: readonly { readonly name: string; readonly description: string; readonly text: string }[];
  /** The names of the program's plugins, in order. */
  readonly plugins: readonly string[];
  /** The root. */
  readonly command: ManifestCommand;
}

/** An alias that is hidden or deprecated. */
export interface ManifestOldName {
  /** The name, without dashes. */
  readonly name: string;
  /** Whether help and completion leave it out. */
  readonly hidden: boolean;
  /** Whether using it prints a warning, or the advice in that warning. */
  readonly deprecated: boolean | string;
}

/** A command in a manifest. */
export interface ManifestCommand {
  /** The name that a user types to choose it. */
  readonly name: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** Those of `aliases` that are hidden or deprecated. */
  readonly oldNames: readonly ManifestOldName[];
  /** One line for help. */
  readonly description?: string;
  /** Paragraphs for its own help. */
  readonly longDescription?: string;
  /** What follows its name in each usage line, if its tags say. */
  readonly usage?: readonly string[];
  /** Command lines for help. */
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
  /** Text at the end of its help. */
  readonly footer?: string;
  /** Whether it only reads, changes something, or removes something for good. */
  readonly effect?: Effect;
  /** The title of the group that holds it. */
  readonly group?: string;
  /** Whether help and completion leave it out. */
  readonly hidden: boolean;
  /** Whether using it prints a warning, or the advice in that warning. */
  readonly deprecated: boolean | string;
  /** Whether it is chosen when no sibling is named. */
  readonly default: boolean;
  /** Whether it has an `execute`. */
  readonly runnable: boolean;
  /** Whether arguments that no slot takes go to `execute`. */
  readonly extraArgs: boolean;
  /** Whether unknown options go to `execute`. */
  readonly ignoreUnknown: boolean;
  /** Whether its first positional argument ends the options. */
  readonly stopAtPositional: boolean;
  /** Whether every argument after its name goes to `execute` untouched. */
  readonly raw: boolean;
  /** Whether tagline provides it, as it does `help`. */
  readonly builtin: boolean;
  /** The name of the plugin that adds it. */
  readonly plugin?: string;
  /** Whether it prints its help when nothing follows its name. Older manifests lack this key. */
  readonly helpIfEmpty?: boolean;
  /** Whether `safeguards()` asks before it runs, if its effect is `"destroy"`. Older manifests lack this key. */
  readonly confirm?: boolean;
  /** The JSON Schema of what it passes to `show`, if it declares one. */
  readonly output?: Readonly<Record<string, unknown>>;
  /** Its own options. Those of the commands above it work too, unless they are `local`. */
  readonly options: readonly ManifestOption[];
  /** Its slots, in order. */
  readonly slots: readonly ManifestSlot[];
  /** Its children. */
  readonly commands: readonly ManifestCommand[];
}

/** What options and slots have in common. Values are text, as a user would type them. */
export interface ManifestField {
  /** The field's name, after those of the groups that hold it. */
  readonly field: string;
  /** Its key among the values of `toArgv`. Absent for a built-in option, and for one with no name. */
  readonly key?: string;
  /** One line for help. */
  readonly description?: string;
  /** The name of one value's type. */
  readonly type: string;
  /** Whether the type is a custom one or a schema, even if its name is a built-in one's. Older manifests lack this key. */
  readonly customType?: boolean;
  /** The base of an integer, if it is not 10. With 0, a prefix such as `0x` says which. */
  readonly base?: number;
  /** How many values it holds. */
  readonly shape: "single" | "list" | "map" | "counter";
  /** The placeholder in help. */
  readonly valueName: string;
  /** The fewest values that it needs; 0 if it is optional. */
  readonly least: number;
  /** The most values that it holds; `null` for no limit. */
  readonly most: number | null;
  /** The default as help shows it, which may be a mask. A secret's is never written. */
  readonly default?: string;
  /** Each value of the default, with its key if the field is a map. Absent if the default is masked or secret. */
  readonly defaultValues?: readonly string[];
  /** Whether an initializer stands in for a required option's value. `""`, `0` and `false` do not. */
  readonly hasDefault: boolean;
  /** The only values allowed. */
  readonly choices?: readonly string[];
  /** The lowest value allowed. */
  readonly min?: string;
  /** The highest value allowed. */
  readonly max?: string;
  /** The source of the regular expression that the text must match. */
  readonly pattern?: string;
  /** That expression's flags, if it has any. */
  readonly patternFlags?: string;
  /** The only mark between a map's key and value. */
  readonly delimiter?: string;
  /** Whether one argument is a CSV row. */
  readonly csv: boolean;
  /** Whether `@PATH` reads a file, as does each variable's `_FILE` form. */
  readonly fromFile: boolean;
  /** The first of `variables`. */
  readonly env?: string;
  /** The variables that it reads, of which the first that is set counts. */
  readonly variables: readonly string[];
  /** What a variable's text is split at. */
  readonly envSeparator?: string;
  /** Whether a person may be asked for a missing value. */
  readonly prompt: boolean;
  /** Whether help and completion leave it out. */
  readonly hidden: boolean;
  /** Whether its value is kept out of errors, help, logs and history. */
  readonly secret: boolean;
}

/** An option in a manifest. */
export interface ManifestOption extends ManifestField {
  /** Long names without dashes, the main one first. */
  readonly longs: readonly string[];
  /** Short names without dashes, the main one first. */
  readonly shorts: readonly string[];
  /** Those of `longs` and `shorts` that are hidden or deprecated. */
  readonly oldNames: readonly ManifestOldName[];
  /** The title of the group that holds it. */
  readonly group?: string;
  /** Whether it needs a value. */
  readonly value: "none" | "optional" | "required";
  /** What it gets when it is given with no value. */
  readonly optionalValue?: string;
  /** Whether it gets the boolean `true` when it is given with no value. Older manifests lack this key. */
  readonly trueIfBare?: boolean;
  /** How many of the following arguments one occurrence takes; `most` is `null` for no limit. */
  readonly takes: { readonly least: number; readonly most: number | null };
  /** Whether the arguments that it needs are taken whatever they look like. */
  readonly dashValue: boolean;
  /** Whether each long name has a `no-` form. */
  readonly negatable: boolean;
  /** Every long name that turns it off or empties it, without dashes. */
  readonly negatives: readonly string[];
  /** What one argument is split at. */
  readonly separator?: string;
  /** Whether it is unknown after a subcommand's name. */
  readonly local: boolean;
  /** Whether using it prints a warning, or the advice in that warning. */
  readonly deprecated: boolean | string;
  /** The sets of which only one option may be given. */
  readonly xor: readonly string[];
  /** The sets of which all options or none must be given. */
  readonly and: readonly string[];
  /** The options that must be given with it, with their dashes. */
  readonly requires: readonly string[];
  /** The options that cannot be given with it, with their dashes. */
  readonly conflicts: readonly string[];
  /**
   * If it is in one of a group's alternative classes: the group's field, the class's place in the list, and whether
   * one of the classes is required. The outermost group comes first. `least` then applies only if the class is chosen.
   */
  readonly alternatives?: readonly { readonly field: string; readonly index: number; readonly required: boolean }[];
  /** Its key in a config file. */
  readonly config?: string;
  /** Whether a project's config file may set it. Older manifests lack this key. */
  readonly project?: boolean;
  /** Whether its callback runs in place of the command. Older manifests lack this key. */
  readonly eager?: boolean;
  /** Whether tagline provides it, as it does `--help`. */
  readonly builtin: boolean;
  /** The name of the plugin that adds it. */
  readonly plugin?: string;
}

/** A positional slot in a manifest. */
export interface ManifestSlot extends ManifestField {
  /** Whether it passes an argument that it cannot convert on to the next slot. */
  readonly skipInvalid: boolean;
  /** Whether it has a `when`. */
  readonly conditional: boolean;
  /** Whether it takes the arguments after `--`, and no others. */
  readonly afterDashes: boolean;
}

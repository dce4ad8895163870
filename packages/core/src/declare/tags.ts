import type { Awaitable, Command } from "./command.js";
import type { CountRange, ForEmptiable, ForMany, ForMap, ForValue, IfAny, TakesTag, TypeTag } from "./field-types.js";

/** A value that TAB offers. */
export type Candidate = string | { readonly value: string; readonly description?: string | undefined };

/** The argument of a completer function. */
export interface CompletionRequest<Self = Command> {
  /** The part of the value that is typed so far. */
  readonly word: string;
  /** An instance that holds what is typed so far. */
  readonly command: Self;
  /** The shell's environment. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The shell's working directory. */
  readonly cwd: string;
  /** Aborts when the deadline passes. */
  readonly signal: AbortSignal;
}

/** The rest of a completer function's argument. A completer that calls `lookup` takes `CompletionRequest & OptionLookup`. */
export interface OptionLookup<Self = Command> {
  /**
   * Returns the value of an option, from whichever source has it. Unlike `command`, it also reads a `fromFile` file and
   * asks the plugins' `lookup` hooks, for that option alone. Name a field, or give a long name to reach a parent's.
   *
   * @example
   * complete: async ({ lookup }) => listProjects(await lookup("--token"))
   */
  lookup<Field extends keyof Self & string>(field: Field): Promise<Self[Field]>;
  /** Returns the value of an option, from whichever source has it. Name it by its long name, such as `"--token"`. */
  lookup<Value = unknown>(field: string): Promise<Value>;
}

/** The paths that TAB offers: all, only folders, or only files with these extensions. */
export type PathCompleter = "file" | "directory" | { readonly extensions: readonly string[] };

/** What a completer function may return in place of a plain list. */
export interface CompletionResult {
  /** The values to offer. */
  readonly candidates?: Iterable<Candidate>;
  /** Puts no space after a completed value, since more of it is to come. */
  readonly noSpace?: boolean;
  /** Shows the candidates in the order given, where the shell can. */
  readonly keepOrder?: boolean;
  /** Also offers paths. `true` is `"file"`. */
  readonly files?: boolean | PathCompleter;
  /** A line that the shell shows, and never inserts. */
  readonly hint?: string;
}

/** Where a value's candidates come from: a list, the file system or a function. */
export type Completer<Self = Command> =
  | readonly Candidate[]
  | PathCompleter
  | ((request: CompletionRequest<Self> & OptionLookup<Self>) => Awaitable<Iterable<Candidate> | CompletionResult>);

/** How many values a field needs: `true` for one or more, `"2+"` or `"2"` for two or more, `"1-2"` for a range. */
export type Requirement = boolean | `${number}` | CountRange;

/** Another name of an option or a command. As an object, it can be an old name that still works. */
export type Alias =
  | string
  | {
      /** The name, without dashes. */
      readonly name: string;
      /** Leaves this name out of help and completion. */
      readonly hidden?: boolean;
      /** Warns when this name is used, and leaves it out of completion. A string says what to use instead. */
      readonly deprecated?: boolean | string;
    };

/** What a command does to the world: it only reads, it changes something, or it removes something for good. */
export type Effect = "read" | "write" | "destroy";

/** The tags that options and positionals share. `Field` is the field's type, `Item` that of one value in it. */
export interface ValueTags<Field = unknown, Item = unknown, Self = Command> {
  /** How text becomes the value: a name such as `"uint16"`, `[name]`, `{ map: name }`, a custom type or a schema. */
  readonly type?: TypeTag<Field> | IfAny<Field>;
  /** One line for help. */
  readonly description?: string;
  /** Whether some source must supply a value, or how many values a list takes: `"2+"`, `"1-3"`. */
  readonly required?: Requirement;
  /** The only values allowed. */
  readonly choices?: readonly Item[];
  /** The placeholder in help, such as `FILE`. */
  readonly valueName?: string;
  /** What TAB offers for the value; for a map, its keys. */
  readonly complete?: Completer<Self>;
  /** Checks each value. Return `false` or a message, or throw, to refuse it. */
  validate?(value: Item, command: Self): Awaitable<boolean | string | void>;
  /** The least value allowed, as a value or as the user would type it (`"1s"`). */
  readonly min?: number | bigint | Date | string;
  /** The greatest value allowed, as a value or as the user would type it (`"1GiB"`). */
  readonly max?: number | bigint | Date | string;
  /** What the text must match. Anchor it to match the whole. */
  readonly pattern?: RegExp | string;
  /** The base of an integer, 2 to 36; or 0 to go by its prefix (`0x`, `0o`, `0b`). */
  readonly base?: number;
  /** The only mark between a map's key and its value. By default it is the first `=` or `:`. */
  readonly delimiter?: ForMap<Field, string>;
  /** Reads each value of a list or a map as a CSV row: `a,"b, c"` is two items. */
  readonly csv?: ForMany<Field, boolean>;
  /** Takes `@PATH` for that file's text, `@-` for stdin's and `@@x` for `@x`. The variable `NAME` gains `NAME_FILE`. */
  readonly fromFile?: ForValue<Field, boolean>;
  /** The variable to read when the command line has no value, or several, of which the first that is set counts. `false` opts out of `envPrefix`. */
  readonly env?: string | readonly string[] | false;
  /** Splits the variable into the items of a list or a map. */
  readonly envSeparator?: string;
  /** Leaves the field out of help and completion. */
  readonly hidden?: boolean;
  /** Keeps the value out of errors, help, logs and history. */
  readonly secret?: boolean;
  /** Asks for a missing value on a terminal. A string is the question; a function decides from the other fields. */
  readonly prompt?: boolean | string | { decide(command: Self): boolean | string }["decide"];
  /** What help shows in place of the default; `"-"` shows nothing. */
  readonly defaultMask?: string;
}

/** The tags of `@Option`. `Declared` is the field's type with its `undefined`, if it has one. */
export interface OptionTags<Field = unknown, Item = unknown, Self = Command, Declared = Field> extends ValueTags<
  Field,
  Item,
  Self
> {
  /** The short name, without its dash: `"v"` for `-v`. */
  readonly short?: string;
  /** The long name, without dashes. Defaults to the field's name in kebab case; `false` for none. */
  readonly long?: string | false;
  /** More names. One of a single character is a short option. */
  readonly aliases?: readonly Alias[];
  /** How many arguments one occurrence takes: `"0-1"` for `--host [HOST]`, `"2-2"` for `--point X Y`, `"1+"`. */
  readonly takes?: TakesTag<Field>;
  /** Takes the arguments that the option needs even if they start with a dash, as in `grep -e -v`. */
  readonly dashValue?: ForValue<Field, boolean>;
  /**
   * The value when the option is given bare. Without `takes`, any other value must be attached: `--color=never`.
   * With `true`, a bare option sets a `string | true` field to `true`, as in `--log [PATH]`.
   */
  readonly optionalValue?: Item | string;
  /** Adds `--no-NAME`, which turns a boolean off and empties any other field. A string is the negative's whole name. */
  readonly negatable?: ForEmptiable<Declared, boolean | string>;
  /** Splits one occurrence into several items of a list or a map. */
  readonly separator?: string;
  /** Refuses the option after a subcommand's name. */
  readonly local?: boolean;
  /** Warns when the option is used. A string says what to use instead. */
  readonly deprecated?: boolean | string;
  /** Names a set of which at most one option may be given; exactly one if they are `required`. */
  readonly xor?: string | readonly string[];
  /** Names a set of which all options or none must be given. */
  readonly and?: string | readonly string[];
  /** Options of this command or one above that must be given with this one, such as `["--key"]`. */
  readonly requires?: readonly `-${string}`[];
  /** Options of this command or one above that cannot be given with this one, such as `["--json"]`. */
  readonly conflicts?: readonly `-${string}`[];
  /** The key in a config file, if not the long name; `false` for none. With `long: false`, only a file sets the field. */
  readonly config?: string | false;
  /** Lets a project's config file set the option. Anyone can write such a file, so a `secret` cannot have this tag. */
  readonly project?: boolean;
  /** On a callback: runs it in place of the command, as `--version` does, even if required values are missing. */
  readonly eager?: boolean;
}

/** The tags of `@Positional`. */
export interface PositionalTags<Field = unknown, Item = unknown, Self = Command> extends ValueTags<Field, Item, Self> {
  /** Once the positional has its minimum, it leaves the first argument that it cannot convert to the next positional. */
  readonly skipInvalid?: boolean;
  /** On the last positional: it takes the arguments after the first `--` and no others, as in `kubectl exec POD -- CMD`. */
  readonly afterDashes?: boolean;
  /** Is called once the options are set. If it returns false, the positional does not exist in this run. */
  when?(command: Self): boolean;
}

/** A command line that help shows, starting with the program's name. */
export type Example = string | { readonly command: string; readonly description?: string };

/** The tags of `@Define`, and of `@Subcommand`, which override them. */
export interface CommandTags {
  /** What users type to choose the command. Defaults to the field's name in kebab case. */
  readonly name?: string;
  /** One line for help. */
  readonly description?: string;
  /** Paragraphs for the command's own help. */
  readonly longDescription?: string;
  /** Replaces what follows the command's name in the usage line; a list makes several lines. */
  readonly usage?: string | readonly string[];
  /** Command lines for help. `check` tests that they parse. */
  readonly examples?: readonly Example[];
  /** Text at the end of the command's help and man page. */
  readonly footer?: string;
  /** What the command does to the world. Only a command that has one is offered to agents by `mcp()`. */
  readonly effect?: Effect;
  /** More names that choose the command. */
  readonly aliases?: readonly Alias[];
  /** Leaves the command out of help and completion. */
  readonly hidden?: boolean;
  /** Warns when the command is used. A string says what to use instead. */
  readonly deprecated?: boolean | string;
  /** Chooses this command when none is named. */
  readonly default?: boolean;
  /** Makes every positional required, unless it has a `required` tag of its own. */
  readonly required?: boolean;
  /** Passes the arguments that no positional takes to `execute`. */
  readonly extraArgs?: boolean;
  /** Passes unknown options to `execute`, here and in subcommands. */
  readonly ignoreUnknown?: boolean;
  /** Ends options at the first positional argument: whatever follows it is not read as an option. */
  readonly stopAtPositional?: boolean;
  /** Passes every argument after the command's name to `execute` untouched, even `--` and `--help`. */
  readonly raw?: boolean;
  /** With nothing after its name, the command prints its help and exits 0. */
  readonly helpIfEmpty?: boolean;
  /** `false` keeps `safeguards()` from asking before a command whose `effect` is `"destroy"`, since it asks by itself. */
  readonly confirm?: boolean;
  /** What the command passes to `show`: a JSON Schema, or a library's schema that can produce one, as zod's and ArkType's can. */
  readonly output?:
    | { readonly "~standard": { readonly jsonSchema: object } }
    | { readonly "~standard"?: undefined; readonly [keyword: string]: unknown }
    // An interface, such as a library's type for JSON Schema, does not fit an index signature.
    | { readonly "~standard"?: undefined; readonly type?: string | readonly string[]; readonly $ref?: string };
}

/** The tags of `@Group`. */
export interface GroupTags {
  /** The heading over the group's options and commands in help. */
  readonly title?: string;
  /** Prefixes long names: `"db"` makes `--db.host`. */
  readonly namespace?: string;
  /** Prefixes variables: `"DB"` makes `DB_HOST`. */
  readonly envNamespace?: string;
  /** With a list of classes: the options of one of them must be given. */
  readonly required?: boolean;
}

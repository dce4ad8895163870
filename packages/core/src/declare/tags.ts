import type { Awaitable, Command } from "./command.js";
import type { TypeTag } from "./field-types.js";

/** A word that TAB offers. */
export type Candidate = string | { readonly value: string; readonly description?: string | undefined };

/** What a completer function is told. */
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

/** Where a value's candidates come from: a list, the file system or a function. */
export type Completer<Self = Command> =
  | readonly Candidate[]
  | "file"
  | "directory"
  | { readonly extensions: readonly string[] }
  | ((request: CompletionRequest<Self>) => Awaitable<Iterable<Candidate>>);

/** How many values a field needs: `true` for one or more, `"2"` for two or more, `"1-2"` for a range. */
export type Requirement = boolean | `${number}` | `${number}-${number}`;

/** The tags that options and slots share. `Field` is the field's type, `Item` that of one value in it. */
export interface ValueTags<Field = unknown, Item = unknown, Self = Command> {
  /** How text becomes the value: a name such as `"uint16"`, `[name]`, `{ map: name }`, a custom type or a schema. */
  readonly type?: TypeTag<Field>;
  /** One line for help. */
  readonly description?: string;
  /** Whether some source must give a value, or how many a list takes. */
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
  /** The variable to read when the command line gives no value. `false` opts out of `envPrefix`. */
  readonly env?: string | false;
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

/** The tags of `@Option`. */
export interface OptionTags<Field = unknown, Item = unknown, Self = Command> extends ValueTags<Field, Item, Self> {
  /** One character, as in `-v`. */
  readonly short?: string;
  /** Defaults to the field's name in kebab case; `false` for none. */
  readonly long?: string | false;
  /** More names. One of a single character is a short option. */
  readonly aliases?: readonly string[];
  /** The value when the option is given bare. Any other must then be attached: `--color=never`. */
  readonly optionalValue?: Item | string;
  /** Adds `--no-NAME` to a boolean. */
  readonly negatable?: boolean;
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
  /** The key in a config file, if not the long name; `false` for none. */
  readonly config?: string | false;
}

/** The tags of `@Positional`. */
export interface PositionalTags<Field = unknown, Item = unknown, Self = Command> extends ValueTags<Field, Item, Self> {
  /** Once the slot has its minimum, it stops at the first word that it cannot convert. */
  readonly skipInvalid?: boolean;
  /** Sees the parsed options. When it is false, the slot does not exist in this run. */
  when?(command: Self): boolean;
}

/** A command line that help shows, starting with the program's name. */
export type Example = string | { readonly command: string; readonly description?: string };

/** The tags of `@Define`, and of `@Subcommand`, which override them. */
export interface CommandTags {
  /** Defaults to the field's name in kebab case. */
  readonly name?: string;
  /** One line for help. */
  readonly description?: string;
  /** Paragraphs for the command's own help. */
  readonly longDescription?: string;
  /** Replaces what follows the command's name in the usage line; a list gives several lines. */
  readonly usage?: string | readonly string[];
  /** Command lines for help. `check` tests that they parse. */
  readonly examples?: readonly Example[];
  /** More names. */
  readonly aliases?: readonly string[];
  /** Leaves the command out of help and completion. */
  readonly hidden?: boolean;
  /** Warns when the command is used. A string says what to use instead. */
  readonly deprecated?: boolean | string;
  /** Chooses this command when none is named. */
  readonly default?: boolean;
  /** Makes every slot required, unless it has a `required` tag of its own. */
  readonly required?: boolean;
  /** Passes the words that no slot takes to `execute`. */
  readonly extraArgs?: boolean;
  /** Passes unknown options to `execute`, here and in subcommands. */
  readonly ignoreUnknown?: boolean;
  /** Ends options at the first word. */
  readonly stopAtPositional?: boolean;
}

/** The tags of `@Group`. */
export interface GroupTags {
  /** The heading over the group's options and commands in help. */
  readonly title?: string;
  /** Prefixes long names: `"db"` gives `--db.host`. */
  readonly namespace?: string;
  /** Prefixes variables: `"DB"` gives `DB_HOST`. */
  readonly envNamespace?: string;
}

// A command's help as data, for the `layoutHelp` setting.

/** One command, topic, argument or option in a section of help. */
export interface HelpRow {
  /** What is typed as it stands: `["-t", "--timeout"]`. Empty for an argument. */
  readonly names: readonly string[];
  /** What follows the names, with its space: `" <DURATION>"`. */
  readonly value?: string;
  /** The text beside the names. */
  readonly description: string;
  /** What follows the description in brackets: `["default: 5s"]`. */
  readonly notes?: readonly string[];
}

/** A heading of help, with its rows. */
export interface HelpSection {
  /**
   * What it lists: `"arguments"`, `"options"`, `"global-options"`, `"commands"`, `"topics"`, or a name of your own.
   * A group with a title is a further section with the id `"options"` or `"commands"`.
   */
  readonly id: string;
  /** The heading, without its colon. */
  readonly title: string;
  /** A section with no rows is not printed. */
  readonly rows: readonly HelpRow[];
}

/** A command's help, in the order that it is printed. */
export interface HelpPage {
  /** The names of the command, below the root. It is not printed. */
  readonly path: readonly string[];
  /** The command's one line. */
  readonly description: string | undefined;
  /** Its paragraphs. */
  readonly longDescription: string | undefined;
  /** The usage lines, without their heading. */
  readonly usage: readonly string[];
  /** `"Aliases: ls"` and the like. */
  readonly facts: readonly string[];
  /** The lists of arguments, commands, topics and options. */
  readonly sections: readonly HelpSection[];
  /** Command lines, each with an optional comment. */
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
  /** The lines that say how to get more help. */
  readonly advice: readonly string[];
  /** The text at the end. */
  readonly footer: string | undefined;
}

import type {
  Grammar,
  Io,
  Layer,
  ListedCommand,
  OptionNode,
  ParsedCommand,
  ParseInputs,
  RawValues,
  Scan,
  SecretSources,
} from "@tagline/core";

/** What the engine needs of the run that it works for. None of it warns, prompts or runs a command's hook. */
export interface CompletionHost {
  readonly grammar: Grammar;
  readonly io: Io;
  readonly secrets: SecretSources;
  /** Loads the plugins that are not loaded yet, and returns the arguments as they rewrite them. */
  rewrite(argv: readonly string[]): Promise<readonly string[]>;
  /** The further commands that plugins answer to, without those that a real command hides. */
  listCommands(): Promise<ListedCommand[]>;
  /** Reads the sources below the command line. It is called only if a value is needed. */
  layers(scan: Scan): Promise<readonly Layer[]>;
  /** The parser's inputs for these sources. They read no `@file` and call no `lookup`. */
  inputs(layers: readonly Layer[]): ParseInputs;
  /** A fresh instance of each command on a scan's path, with its defaults. */
  createCommands(scan: Scan): ParsedCommand[];
  /** Reads the file of a `fromFile` field. It refuses stdin and pipes. */
  readonly readFile: ParseInputs["readFile"];
  /** Calls the plugins' `lookup` hooks for one option. */
  lookup(option: OptionNode, path: readonly string[]): Promise<RawValues | undefined>;
}

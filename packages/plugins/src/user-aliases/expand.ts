import { type Message, message, type Problem, problem, type WordRole } from "@tagline/core";

/** The line that each alias stands for, by its name. */
export type AliasTable = ReadonlyMap<string, string>;

export interface AliasSource {
  scan(argv: readonly string[]): Promise<readonly WordRole[]>;
  /** Is called at most once, and only if the line may use an alias. */
  readTable(): Promise<AliasTable>;
}

export interface ExpandedLine {
  readonly args: string[];
  /** For each argument, its position in the line that was given. One that an alias has added has none. */
  readonly positions: (number | undefined)[];
  readonly warnings: Message[];
}

const MOST_STEPS = 64;

function unusable(name: string, reason: Message): Problem {
  return problem(message("config.alias", { name: { quoted: name }, reason }));
}

async function splitAlias(name: string, text: string): Promise<Pick<ExpandedLine, "args" | "warnings">> {
  const { findDroppedBackslash, findPlaceholder, MOST_WORDS, splitLine, TooLong } = await import("@tagline/words");
  try {
    const { words, open } = splitLine(text, MOST_WORDS);
    if (/^\s*!/.test(text) || !words.length) throw unusable(name, message("expected.alias"));
    if (open) throw unusable(name, message("file.unclosed", { mark: open }));

    const warnings: Message[] = [];
    const shown = { name: { quoted: name } };
    const placeholder = findPlaceholder(words);
    if (placeholder) warnings.push(message("warning.alias-placeholder", { ...shown, placeholder }));
    if (findDroppedBackslash(words))
      warnings.push(message("warning.backslash", { origin: message("name.alias", shown) }));
    return { args: words.map((word) => word.text), warnings };
  } catch (error) {
    if (error instanceof TooLong) throw unusable(name, message("file.limit", { unit: error.unit, most: error.most }));
    throw error;
  }
}

/** Replaces the alias that a line starts with, after any options, until it starts with none. Throws a `Problem`. */
export async function expandAliases(argv: readonly string[], source: AliasSource): Promise<ExpandedLine> {
  let line: ExpandedLine = { args: [...argv], positions: [...argv.keys()], warnings: [] };
  let table: AliasTable | undefined;
  const used: string[] = [];
  for (;;) {
    const { args, positions, warnings } = line;
    const roles = await source.scan(args);
    const index = roles.findIndex((role) => role !== "option" && role !== "value");
    if (roles[index] !== "word") return line;
    table ??= await source.readTable();
    const name = args[index]!;
    const text = table.get(name);
    if (text === undefined) return line;

    const isLoop = used.includes(name);
    used.push(name);
    if (isLoop) throw unusable(name, message("file.loop", { names: used.map((each) => ({ oneLine: each })) }));
    if (used.length > MOST_STEPS) throw unusable(name, message("file.limit", { unit: "aliases", most: MOST_STEPS }));

    const alias = await splitAlias(name, text);
    line = {
      args: [...args.slice(0, index), ...alias.args, ...args.slice(index + 1)],
      positions: [...positions.slice(0, index), ...alias.args.map(() => undefined), ...positions.slice(index + 1)],
      warnings: [...warnings, ...alias.warnings],
    };
  }
}

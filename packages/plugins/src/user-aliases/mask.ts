// Aliases as help, TAB and `--show-config` show them: without the values that they give to `secret` fields.
import { enterDefaultCommands, type Grammar, type Plugin, type Scan, scanArguments } from "@tagline/core";
import { MASK } from "@tagline/terminal";
import { findSecretArguments, mayHaveSecrets, MOST_WORDS, splitLine, type SplitWord } from "@tagline/words";
import { type AliasTable, expandAliases } from "./expand.js";

/** The positions of the secret words of an alias, each with the offset at which its secret starts. */
type SecretWords = Map<number, number>;

/** Whether the scan shows what each argument is for. An alias may end in an option whose value is still to be typed. */
function isUnderstood({ plugins }: Grammar, { problem, awaitingValue, unknownCommandIndex }: Scan): boolean {
  const hasFallback = plugins.some(({ Class }) => (Class.prototype as Plugin).fallback);
  if (unknownCommandIndex !== undefined && hasFallback) return true;
  return !problem || (problem.kind === "missing-value" && Boolean(awaitingValue) && !problem.hints.length);
}

/** Returns nothing if the alias has a mistake. */
async function findSecretWords(argv: string[], table: AliasTable, grammar: Grammar): Promise<SecretWords | undefined> {
  const { args, positions } = await expandAliases(argv, {
    scan: async (line) => (await scanArguments(grammar, line)).roles,
    readTable: () => Promise.resolve(table),
  });
  const scan = await scanArguments(grammar, args);
  if (!isUnderstood(grammar, scan)) return undefined;
  await enterDefaultCommands(grammar, scan);
  const found: SecretWords = new Map();
  for (const [index, offset] of findSecretArguments(args, scan)) {
    const position = positions[index];
    if (position !== undefined) found.set(position, offset);
  }
  return found;
}

/** In an alias with a mistake, anything could be a secret but its first word and the names of options. */
function findPossibleValues(argv: readonly string[]): SecretWords {
  const found: SecretWords = new Map();
  for (const [index, word] of argv.entries()) {
    const name = /^(--[\w-]*(=|$)|-\w)/.exec(word)?.[0] ?? "";
    const isCommand = index === 0 && !name;
    if (!isCommand && word !== name) found.set(index, name.length);
  }
  return found;
}

function replaceSecrets(text: string, words: readonly SplitWord[], secrets: SecretWords): string {
  let shown = "";
  let end = 0;
  for (const [index, word] of words.entries()) {
    const offset = secrets.get(index);
    if (offset === undefined) continue;
    shown += text.slice(end, word.start) + word.text.slice(0, offset) + MASK;
    end = word.end;
  }
  return shown + text.slice(end);
}

async function maskAlias(text: string, table: AliasTable, grammar: Grammar): Promise<string> {
  const { words } = splitLine(text, MOST_WORDS);
  const argv = words.map((word) => word.text);
  const secrets = await findSecretWords(argv, table, grammar).catch(() => undefined);
  if (secrets) return replaceSecrets(text, words, secrets);
  const possible = findPossibleValues(argv);
  return possible.size && (await mayHaveSecrets(grammar.root)) ? replaceSecrets(text, words, possible) : text;
}

export async function maskAliases(table: AliasTable, grammar: Grammar): Promise<Map<string, string>> {
  const shown = new Map<string, string>();
  // An alias that is too long to split is not shown at all.
  for (const [name, text] of table) shown.set(name, await maskAlias(text, table, grammar).catch(() => MASK));
  return shown;
}

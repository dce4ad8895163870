// What a file holds may change the meaning of every argument after it, so the line is expanded while it is scanned.
// That reads each argument once, however many files there are.
import { type Context, createScanner, internalsOf, message, peekRole, scanArgument, type Scanner } from "@tagline/core";
import { MOST_WORDS } from "@tagline/words";
import { type FileChain, readArgumentFile, unreadable } from "./read.js";

const MOST_FILES = 100;

/** A line that is being expanded. */
interface Line {
  readonly args: string[];
  /** For each argument, the files that it came through. */
  chains: FileChain[];
  fileCount: number;
  wordCount: number;
}

interface Aliases {
  rewrite(argv: string[]): Promise<readonly string[]>;
}

/** Like `splice`, which cannot take so many items as arguments. */
function replaceFrom<Item>(list: Item[], index: number, items: readonly Item[]): void {
  list.length = index;
  for (const item of items) list.push(item);
}

/** Puts a file's words in the place of the argument that names it. */
async function insertFile(ctx: Context, line: Line, index: number): Promise<void> {
  const outer = line.chains[index]!;
  const path = line.args[index]!.slice(1);
  const chain = [...outer, path];
  if (outer.includes(path)) {
    throw unreadable([path], message("file.loop", { names: chain.map((name) => ({ oneLine: name })) }));
  }
  line.fileCount++;
  if (line.fileCount > MOST_FILES) throw unreadable(chain, message("file.limit", { unit: "files", most: MOST_FILES }));
  const words = await readArgumentFile(ctx, chain);
  line.wordCount += words.length;
  if (line.wordCount > MOST_WORDS) throw unreadable(chain, message("file.limit", { unit: "words", most: MOST_WORDS }));

  replaceFrom(line.args, index, words.concat(line.args.slice(index + 1)));
  line.chains = line.chains.slice(0, index).concat(
    words.map(() => chain),
    line.chains.slice(index + 1),
  );
}

/** Scans on from `start`, and returns the position of the next argument that names a file. */
async function findNextFile(scanner: Scanner, start: number): Promise<number | undefined> {
  const { scan } = scanner;
  const { argv } = scan;
  let index = start;
  try {
    // What follows an unknown command may be for another program.
    while (index < argv.length && scan.unknownCommandIndex === undefined) {
      if (/^@[^@]/.test(argv[index]!) && (await peekRole(scanner, index)) === "word") return index;
      index = await scanArgument(scanner, index);
    }
  } catch {
    // A lazy command cannot be loaded, or the line is past a limit. The run's own scan will report that.
  }
  return undefined;
}

/** Expands every file. Returns whether the line then stops at an unknown command. */
async function insertFiles(ctx: Context, line: Line): Promise<boolean> {
  const { grammar } = internalsOf(ctx);
  let scanner = createScanner(grammar, line.args);
  let index = await findNextFile(scanner, 0);
  while (index !== undefined) {
    await insertFile(ctx, line, index);
    // After a rewind the scanner knows the position of a name further on, which has just moved.
    if (index < Math.max(...scanner.rewoundNames.keys())) {
      scanner = createScanner(grammar, line.args);
      index = 0;
    }
    index = await findNextFile(scanner, index);
  }
  return scanner.scan.unknownCommandIndex !== undefined;
}

/** Returns a line with the words of each `@FILE` in its place. A file may start with one of `aliases`. */
export async function expandArgumentFiles(ctx: Context, argv: readonly string[], aliases?: Aliases): Promise<string[]> {
  const line: Line = { args: [...argv], chains: argv.map(() => []), fileCount: 0, wordCount: 0 };
  for (;;) {
    const filesBefore = line.fileCount;
    const hasUnknownCommand = await insertFiles(ctx, line);
    if (!aliases || !hasUnknownCommand || line.fileCount === filesBefore) break;
    // The alias may itself name files.
    replaceFrom(line.args, 0, await aliases.rewrite([...line.args]));
    line.chains = line.args.map(() => []);
  }

  if (!line.args.some((argument) => argument.startsWith("@@"))) return line.args;
  const roles = await ctx.scan(line.args);
  return line.args.map((argument, index) => (roles[index] === "word" ? argument.replace(/^@@/, "@") : argument));
}

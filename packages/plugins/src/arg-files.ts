import { Plugin, type PluginClass, UsageError } from "tagline";
import { shown } from "./shown.js";

const MOST_FILES = 100;
const MOST_WORDS = 100_000;

/** A word, with the files that it came through, outermost first. */
interface Word {
  readonly text: string;
  readonly files: readonly string[];
}

class ArgFiles extends Plugin {
  /** Messages name a plugin by its class, which minifying would rename. */
  static override readonly name = "argFiles";

  override async rewrite(argv: string[]): Promise<readonly string[]> {
    if (!argv.some((text) => text[0] === "@")) return argv;
    let words = argv.map((text): Word => ({ text, files: [] }));
    let start = 0;
    for (let count = 1, total = 0; ; count++) {
      // What a file holds may change the meaning of every word after it, so the line is read again after each.
      const roles = await this.ctx.scan(words.map(({ text }) => text));
      for (; start < words.length; start++) {
        const { text, files } = words[start]!;
        if (roles[start] !== "word" || !/^@./s.test(text)) continue;
        if (text[1] !== "@") break;
        words[start] = { text: text.slice(1), files };
      }
      if (start === words.length) return words.map(({ text }) => text);
      const inner = await this.#wordsOf(words[start]!);
      if (count > MOST_FILES) throw new UsageError(`a line may use at most ${MOST_FILES} argument files`);
      if ((total += inner.length) > MOST_WORDS)
        throw new UsageError(`argument files may hold at most ${MOST_WORDS} words in all`);
      words = [...words.slice(0, start), ...inner, ...words.slice(start + 1)];
    }
  }

  async #wordsOf({ text, files: outer }: Word): Promise<Word[]> {
    const path = text.slice(1);
    const files = [...outer, path];
    if (outer.includes(path))
      throw new UsageError(`the argument file ${shown(path)} refers to itself: ${files.map(shown).join(" -> ")}`);
    const content = await this.ctx.readText(path).catch((error: UsageError) => {
      const from = outer.length ? ` (named in ${shown(outer.at(-1)!)})` : "";
      throw new UsageError(error.message + from, {
        hint: error.hint ?? "@FILE is an argument file; for a word that starts with @, write @@",
      });
    });
    const { splitWords } = await import("tagline/words");
    try {
      return splitWords(content).map((each) => ({ text: each, files }));
    } catch (error) {
      throw new UsageError(`cannot read the argument file ${shown(path)}: ${(error as Error).message}`);
    }
  }
}

/**
 * A plugin by which a word `@FILE` stands for that file's words, quoted as in `sh`, with `#` comments. `@@x` is the
 * word `@x`. An option's value, and a word after `--`, stay as they are.
 *
 * @example
 * await run(Tool, { plugins: [argFiles()] }); // tool build @release.args
 */
export function argFiles(): PluginClass {
  return ArgFiles;
}

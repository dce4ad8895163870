import { type ListedCommand, Option, Plugin, type PluginClass, UsageError } from "tagline";
import { shown } from "./shown.js";

const MOST_STEPS = 64;

async function wordsOf(name: string, line: string): Promise<string[]> {
  const { splitWords } = await import("tagline/words");
  try {
    if (/^\s*!/.test(line)) throw new Error("it starts with !, and an alias never runs a shell");
    const words = splitWords(line);
    if (!words.length) throw new Error("it is empty");
    return words;
  } catch (error) {
    const hint = "correct it in the [alias] table of the config file";
    throw new UsageError(`cannot use the alias ${shown(name)}: ${(error as Error).message}`, { kind: "config", hint });
  }
}

class UserAliases extends Plugin {
  /** Messages name a plugin by its class, which minifying would rename. */
  static override readonly name = "userAliases";

  @Option({
    type: { map: "string" },
    long: false,
    config: "alias",
    env: false,
    description: "Your own names for command lines",
  })
  aliases!: Map<string, string>;

  /** No option is set before the words are rewritten, so the table is read here. */
  async #table(): Promise<Map<string, string>> {
    return (await this.ctx.reparse(this)).aliases;
  }

  override async rewrite(argv: string[]): Promise<readonly string[]> {
    const used: string[] = [];
    let table: Map<string, string> | undefined;
    for (let words = argv; ;) {
      const roles = await this.ctx.scan(words);
      const place = roles.findIndex((role) => role !== "option" && role !== "value");
      if (roles[place] !== "word") return words;
      const name = words[place]!;
      const line = (table ??= await this.#table()).get(name);
      if (line === undefined) return words;
      const isLoop = used.includes(name);
      if (used.push(name) > MOST_STEPS || isLoop) {
        const problem = isLoop
          ? `refers to itself: ${used.map(shown).join(" -> ")}`
          : `is reached through more than ${MOST_STEPS} others`;
        throw new UsageError(`the alias ${shown(name)} ${problem}`, { kind: "config" });
      }
      words = [...words.slice(0, place), ...(await wordsOf(name, line)), ...words.slice(place + 1)];
    }
  }

  override async listCommands(): Promise<ListedCommand[]> {
    return [...(await this.#table())].map(([name, description]) => ({ name, description, title: "Your aliases" }));
  }
}

/**
 * A plugin that reads the config file's `[alias]` table: with `co = "pr checkout"`, `tool co 7` runs
 * `tool pr checkout 7`. An alias never hides a real command, and never runs a shell. It needs the `config` setting.
 *
 * @example
 * await run(Tool, { config: true, plugins: [userAliases()] });
 */
export function userAliases(): PluginClass {
  return UserAliases;
}

import { Command, loadPath, Positional, quote, runOf, suggest, UsageError } from "@tagline/core";
import { topicsOf } from "./page.js";
import { topicText } from "./render.js";

/** `tool help [COMMAND]...` and `tool help TOPIC` */
export class HelpCommand extends Command {
  @Positional({ type: ["string"], valueName: "COMMAND", description: "The command to describe" })
  path!: string[];

  override async execute(): Promise<number> {
    const run = runOf(this.ctx);
    const { grammar } = run;
    const topics = new Map(topicsOf(grammar));
    const [first = "", second] = this.path;
    const topic = topics.get(first);
    if (topic) {
      if (second !== undefined)
        throw new UsageError(`the topic ${quote(first)} has no ${quote(second)}`, { kind: "unknown-command" });
      return run.printHelp([grammar.root], await topicText(grammar, topic, this.ctx));
    }
    const path = await loadPath(grammar, this.path).catch((error: unknown) => {
      const isStray = error instanceof UsageError && !error.hint && second === undefined;
      const hint = isStray && suggest(first, [...topics.keys()]);
      throw hint
        ? new UsageError(`unknown command or topic ${quote(first)}`, { kind: "unknown-command", hint })
        : error;
    });
    return run.printHelp(path);
  }
}

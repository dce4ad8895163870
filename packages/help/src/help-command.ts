import { Command, framesOf, loadPath, Positional, quote, suggest, UsageError } from "@tagline/core";
import { topicsOf } from "./page.js";
import { printHelp, topicText } from "./render.js";

/** `tool help [COMMAND]...` and `tool help TOPIC` */
export class HelpCommand extends Command {
  @Positional({ type: ["string"], valueName: "COMMAND", description: "The command to describe" })
  path!: string[];

  override async execute(): Promise<number> {
    const grammar = framesOf(this.ctx)[0]!.run.grammar;
    const topics = new Map(topicsOf(grammar));
    const [first = "", second] = this.path;
    const topic = topics.get(first);
    if (topic) {
      if (second !== undefined)
        throw new UsageError(`the topic ${quote(first)} has no ${quote(second)}`, { kind: "unknown-command" });
      this.ctx.stdout.write(await topicText(grammar, topic, this.ctx));
      return 0;
    }
    const path = await loadPath(grammar, this.path).catch((error: unknown) => {
      const isStray = error instanceof UsageError && !error.hint && second === undefined;
      const hint = isStray && suggest(first, [...topics.keys()]);
      throw hint
        ? new UsageError(`unknown command or topic ${quote(first)}`, { kind: "unknown-command", hint })
        : error;
    });
    return printHelp(grammar, path, this.ctx);
  }
}

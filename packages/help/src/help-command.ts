import { Command, didYouMean, internalsOf, isProblem, loadPath, message, Positional, problem } from "@tagline/core";
import { topicsOf } from "./command-sections.js";
import { topicText } from "./render.js";

/** `tool help [COMMAND]...` and `tool help TOPIC` */
export class HelpCommand extends Command {
  @Positional({ type: ["string"], valueName: "COMMAND", description: "The command to describe" })
  path!: string[];

  override async execute(): Promise<number> {
    const { grammar, printHelp } = internalsOf(this.ctx);
    const topics = new Map(topicsOf(grammar));
    const [first = "", second] = this.path;
    const topic = topics.get(first);
    if (topic && second !== undefined) {
      throw problem(message("unknown-command.in-topic", { topic: { quoted: first }, name: { quoted: second } }));
    }
    if (topic) return printHelp([grammar.root], await topicText(grammar, topic, this.ctx));

    const path = await loadPath(grammar, this.path).catch((thrown: unknown) => {
      const mayBeTopic = isProblem(thrown) && !thrown.hints.length && second === undefined;
      const hint = mayBeTopic && didYouMean(first, topics.keys());
      throw hint ? problem(message("unknown-command.topic", { name: { quoted: first } }), { hint }) : thrown;
    });
    return printHelp(path);
  }
}

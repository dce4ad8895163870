import { Command, type CompletionRequest, Define, Option, Positional, Subcommand } from "tagline";
import { OnRecord } from "../base.js";
import { scoreOf, threadLines } from "../format.js";

const VOTES = { up: 1, down: -1, none: 0 };

async function commentIds({ command }: CompletionRequest<OnRecord>) {
  const { comments } = await command.client.get(command.token);
  return comments.map(({ id, author, text }) => ({ value: `${id}`, description: `${author}: ${text}` }));
}

async function post(command: OnRecord, parent: number, text: string): Promise<void> {
  const { comments } = await command.client.change(command.token, { type: "comment", parent, text });
  await command.print(comments.at(-1), [`#${comments.length}`]);
}

abstract class OnComment extends OnRecord {
  @Positional({ type: "uint32", min: 1, required: true, complete: commentIds, description: "The comment's number" })
  id!: number;
}

@Define({ description: "Show a record's comments as threads", effect: "read", aliases: ["ls"] })
class List extends OnRecord {
  async execute() {
    const { comments } = await this.client.get(this.token);
    await this.print(comments, threadLines(comments));
  }
}

@Define({ description: "Start a thread", effect: "write" })
class Add extends OnRecord {
  @Positional({ type: "string", required: true, prompt: "Your comment" }) text!: string;

  execute = () => post(this, 0, this.text);
}

@Define({ description: "Answer a comment", effect: "write" })
class Reply extends OnComment {
  @Positional({ type: "string", required: true, prompt: "Your reply" }) text!: string;

  execute = () => post(this, this.id, this.text);
}

@Define({
  description: "Vote on a comment, replacing your earlier vote",
  effect: "write",
  examples: ["records comment vote 3fa9 2 up"],
})
class Vote extends OnComment {
  @Positional({ choices: ["up", "down", "none"], required: true }) vote!: keyof typeof VOTES;

  async execute() {
    const { comments } = await this.client.change(this.token, {
      type: "vote",
      comment: this.id,
      vote: VOTES[this.vote],
    });
    const comment = comments[this.id - 1]!;
    await this.print(comment, [`#${this.id} has score ${scoreOf(comment)}`]);
  }
}

@Define({ description: "Withdraw a comment's text for good", effect: "destroy" })
class Censor extends OnComment {
  @Option({ short: "r", type: "string", required: true, prompt: "Why is it censored?" }) reason!: string;

  async execute() {
    const { id, reason } = this;
    const { comments } = await this.client.change(this.token, { type: "censor-comment", comment: id, reason });
    await this.print(comments[id - 1], [`#${id} is censored`]);
  }
}

export default class Comments extends Command {
  @Subcommand(List) list?: List;
  @Subcommand(Add) add?: Add;
  @Subcommand(Reply) reply?: Reply;
  @Subcommand(Vote) vote?: Vote;
  @Subcommand(Censor) censor?: Censor;
}

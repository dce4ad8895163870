import { CommandError, Define, Option } from "tagline";
import { Action } from "../base.js";
import { statsLines } from "../format.js";

@Define({ description: "Count the server's records, comments and events", effect: "read" })
export class Stats extends Action {
  async execute() {
    const stats = await this.client.stats();
    await this.print(stats, statsLines(stats));
  }
}

@Define({ description: "Follow events until Ctrl-C" })
export class Watch extends Action {
  @Option({ type: "uint32", valueName: "SEQ", description: "Start after this event; 0 for all" }) after?: number;

  async execute() {
    this.ctx.exitCleanlyOn("SIGINT");
    let last = this.after;
    for await (const notice of this.client.watch(this.after)) {
      const { seq, time, token, type, user } = notice;
      await this.print(notice, [`${seq}  ${time}  ${token}  ${type} by ${user}`]);
      last = seq;
    }
    if (this.ctx.signal.aborted) return;
    throw new CommandError("the server has stopped", { hint: last ? `go on later with --after ${last}` : undefined });
  }
}

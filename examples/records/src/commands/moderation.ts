import { Define, Option } from "tagline";
import { OnRecord } from "../base.js";
import type { Status } from "../model.js";

abstract class SetStatus extends OnRecord {
  abstract readonly status: Status;
  @Option({ short: "r", description: "Why, for all to see" }) reason = "";

  async execute() {
    const record = await this.client.change(this.token, {
      type: "set-status",
      status: this.status,
      reason: this.reason,
    });
    await this.print(record, [`${record.token} is ${record.status}`]);
  }
}

@Define({ description: "Make an unreviewed record public", effect: "write" })
export class Publish extends SetStatus {
  readonly status = "public";
}

@Define({ description: "Close a public record to changes and comments", effect: "destroy" })
export class Archive extends SetStatus {
  readonly status = "archived";
}

@Define({ description: "Withdraw a record's title, files and comments for good", effect: "destroy" })
export class Censor extends SetStatus {
  readonly status = "censored";
  @Option({ short: "r", required: true, prompt: "Why is it censored?", description: "Why, for all to see" })
  override reason = "";
}

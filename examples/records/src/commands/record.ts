import { Define, Option, Positional } from "tagline";
import { Action, OnRecord } from "../base.js";
import { recordLines, table } from "../format.js";
import { type Status, STATUSES } from "../model.js";
import { readUploads } from "../uploads.js";

@Define({
  description: "Submit a record, and print its token",
  effect: "write",
  examples: ['records new "Fund the docs" index.md'],
})
export class New extends Action {
  @Positional({ type: "string", required: true }) title!: string;
  @Positional({ type: ["file"], valueName: "FILE", description: "Files to include; - is stdin" }) files!: string[];

  async execute() {
    const files = await readUploads(this.files, this.ctx);
    const record = await this.client.create({ type: "create", title: this.title, files });
    await this.print(record, [record.token]);
  }
}

@Define({ description: "List records", effect: "read", aliases: ["ls"] })
export class List extends Action {
  @Option({ type: ["string"], choices: STATUSES, separator: ",", description: "Only these statuses" })
  status!: Status[];
  @Option({ description: "Only your own" }) mine = false;

  async execute() {
    const records = (await this.client.list())
      .filter(({ status }) => !this.status.length || this.status.includes(status))
      .filter(({ author }) => !this.mine || author === this.globals.user);
    await this.print(records, recordLines(records));
  }
}

@Define({ description: "Find records by their title, files or comments", effect: "read" })
export class Search extends Action {
  @Positional({ type: "string", required: true }) text!: string;

  async execute() {
    const records = await this.client.list(this.text);
    await this.print(records, recordLines(records));
  }
}

@Define({ description: "Show a record", effect: "read" })
export class Show extends OnRecord {
  async execute() {
    const record = await this.client.get(this.token);
    const { token, title, author, status, reason, versions, comments } = record;
    const rows = Object.entries({
      token,
      title,
      author,
      status: reason ? `${status} (${reason})` : status,
      version: versions.length,
      files: (versions.at(-1)?.files ?? []).map(({ name }) => name).join(", "),
      comments: comments.length,
    });
    await this.print(record, table(rows));
  }
}

@Define({ description: "Change a record's title, as a new version", effect: "write" })
export class Rename extends OnRecord {
  @Positional({ type: "string", required: true }) title!: string;

  async execute() {
    const record = await this.client.change(this.token, { type: "edit", title: this.title, files: [], remove: [] });
    await this.print(record, [`version ${record.versions.length}`]);
  }
}

@Define({ description: "List a record's versions", effect: "read" })
export class Versions extends OnRecord {
  async execute() {
    const { versions } = await this.client.get(this.token);
    const rows = versions.map(({ time, title, files }, at) => [
      at + 1,
      time,
      title,
      files.map(({ name }) => name).join(", "),
    ]);
    await this.print(versions, table(rows));
  }
}

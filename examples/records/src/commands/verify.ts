import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { CommandError, Positional } from "tagline";
import { Action } from "../base.js";
import { statsLines } from "../format.js";
import { readJournal } from "../server/journal.js";
import { Store } from "../server/store.js";

export default class Verify extends Action {
  @Positional({ type: "path", required: true, complete: { extensions: ["jsonl"] } }) file!: string;

  async execute() {
    const store = new Store();
    const torn = await readFile(resolve(this.ctx.cwd, this.file))
      .then((bytes) => readJournal(bytes, store.replay))
      .catch((cause) => Promise.reject(new CommandError(`cannot use the data file ${this.file}`, { cause })));
    const stats = store.stats();
    const note = `the last ${torn} bytes are of a write that never finished; the server will drop them`;
    await this.print({ ...stats, torn }, [...statsLines(stats), ...(torn ? [note] : [])]);
  }
}

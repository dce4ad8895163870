import { randomBytes } from "node:crypto";
import type { Change, Event, Notice, Proposal, Stats } from "../model.js";
import { STATUSES } from "../model.js";
import { Refusal } from "./refusal.js";
import { apply } from "./rules.js";
import { toChange } from "./shape.js";

/** The records as the events so far have left them. */
export class Store {
  readonly records = new Map<string, Proposal>();
  readonly notices: Notice[] = [];

  /** The one record whose token starts with `prefix`. */
  find(prefix: string): Proposal {
    const [record, ...others] = [...this.records.values()].filter(({ token }) => token.startsWith(prefix));
    if (!record) throw new Refusal(404, `no record's token starts with "${prefix}"`);
    if (others.length) throw new Refusal(409, `"${prefix}" starts ${others.length + 1} tokens; give more of one`);
    return record;
  }

  /** Carries out a change. `save` must return before anyone can see it. */
  commit(change: Change & { user: string }, prefix: string, save: (event: Event) => void): Proposal {
    const token = change.type === "create" ? randomBytes(8).toString("hex") : this.find(prefix).token;
    return this.#accept({ seq: this.notices.length + 1, time: new Date().toISOString(), token, ...change }, save);
  }

  /** Takes in an entry of the data file, under the same rules as when it was written. */
  readonly replay = (entry: unknown): void => {
    const { seq, time, token } = Object(entry);
    if (seq !== this.notices.length + 1) throw new Error(`expected event ${this.notices.length + 1}, not ${seq}`);
    if (typeof time !== "string" || !/^[0-9a-f]{16}$/.test(token)) throw new Error("it has no time or no token");
    this.#accept({ seq, time, token, ...toChange(entry) });
  };

  stats(): Stats {
    const all = [...this.records.values()];
    return {
      events: this.notices.length,
      comments: all.reduce((sum, { comments }) => sum + comments.length, 0),
      records: Object.fromEntries(STATUSES.map((each) => [each, all.filter(({ status }) => status === each).length])),
    };
  }

  #accept(event: Event, save?: (event: Event) => void): Proposal {
    const { seq, time, user, token, type } = event;
    const record = apply(this.records.get(token), event);
    save?.(event);
    this.records.set(token, record);
    this.notices.push({ seq, time, user, token, type });
    return record;
  }
}

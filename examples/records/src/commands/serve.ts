import { once } from "node:events";
import { resolve } from "node:path";
import { CommandError, Group, Option } from "tagline";
import { LogOptions } from "tagline/log";
import { Action } from "../base.js";
import { DEFAULT_PORT } from "../model.js";
import { Api, type Policy } from "../server/api.js";
import { Journal } from "../server/journal.js";
import { Store } from "../server/store.js";

/** Within the program's grace period of 10 s. */
const DRAIN_TIME = 8000;

export default class Serve extends Action {
  @Option({ type: "ip", description: "The address to listen on" }) host = "127.0.0.1";
  @Option({ short: "p", type: "uint16", description: "The port to listen on; 0 for any" }) port = DEFAULT_PORT;
  @Option({ type: "path", description: "The data file" }) data = "records.jsonl";
  @Option({ type: "bytes", max: "100MiB", description: "The largest change to accept" }) maxRequest = 4 * 1024 * 1024;
  @Group(LogOptions, { title: "Logging" }) log!: LogOptions;

  readonly #journal = new Journal();

  get policy(): Policy {
    return { adminKey: this.globals.adminKey, maxRequest: this.maxRequest };
  }

  async execute() {
    const { signal } = this.ctx;
    const { logger } = this.log;
    const store = new Store();
    const api = new Api(store, this.#journal, logger.getChild("api"), this.policy);
    this.ctx.exitCleanlyOn("SIGTERM");
    this.ctx.exitCleanlyOn("SIGINT");
    this.ctx.onSignal("SIGHUP", () => this.reload(api));

    const torn = await this.#journal.open(resolve(this.ctx.cwd, this.data), store.replay).catch((cause) => {
      throw new CommandError(`cannot use the data file ${this.data}`, { cause });
    });
    if (torn) logger.warn("dropped {torn} bytes of a write that never finished", { torn });
    const url = await api.listen(this.host, this.port).catch((cause) => {
      throw new CommandError(`cannot listen on port ${this.port}`, { cause });
    });
    logger.info("listening on {url}", { url, records: store.records.size });

    if (!signal.aborted) await once(signal, "abort");
    logger.info("draining");
    await api.drain(DRAIN_TIME);
    logger.info("stopped");
  }

  cleanup() {
    this.#journal.close();
  }

  async reload(api: Api) {
    try {
      const fresh = await this.ctx.reparse(this);
      // A file that has gone missing must not open moderation to everyone.
      if (api.policy.adminKey && !fresh.policy.adminKey) throw new CommandError("removing admin-key needs a restart");
      this.log.reload(fresh.log);
      api.policy = fresh.policy;
      for (const name of ["host", "port", "data"] as const)
        if (fresh[name] !== this[name]) this.log.logger.warn("a new {name} needs a restart", { name });
      this.log.logger.info("reloaded the configuration");
    } catch (error) {
      this.log.logger.error("kept the old configuration: {error}", { error: `${error}` });
    }
  }
}

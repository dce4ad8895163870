import { Command, Group, Option } from "tagline";
import { LogOptions } from "tagline/log";
import { invoke } from "tagline/testing";

export function logging(work) {
  class Tool extends Command {
    @Group(LogOptions) log!: LogOptions;
    @Option({ secret: true }) token?: string;
    @Option({ secret: true, type: "uint32" }) pin?: number;
    @Option({ secret: true, type: "hex" }) key?: Uint8Array;
    @Option({ secret: true, type: { map: "string" } }) keys!: Map<string, string>;
    async execute() {
      await work(this.log.logger, this);
    }
  }
  return Tool;
}

export const lines = (text) =>
  text
    .replace(/^\d{4}-\S+Z /gm, "")
    .split("\n")
    .slice(0, -1);
export const logged = async (work, argv = [], options = {}) =>
  lines((await invoke(logging(work), argv, options)).stderr);

export const chatter = (logger) => {
  logger.debug("top");
  logger.warn("careful");
  logger.getChild("db").debug("query");
  logger.getChild(["db", "pool"]).debug("borrow");
};

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Command, CommandError, option } from "tagline";
import { show } from "tagline/output";
import { startServer } from "../server.ts";

export default class Serve extends Command {
  port = option({
    short: "p",
    type: "uint16",
    default: 0,
    defaultMask: "a free one",
    description: "Port to listen on",
  });

  async execute() {
    this.ctx.exitCleanlyOn("SIGINT");
    this.ctx.exitCleanlyOn("SIGTERM");
    const token = randomUUID();
    const { server, url } = await startServer({ port: this.port, token, signal: this.ctx.signal }).catch((cause) => {
      throw new CommandError(`cannot listen on port ${this.port}`, { cause, hint: "choose another with --port" });
    });

    const text = `Listening on ${url}. In another terminal, run:\n\n  hub auth login --server ${url}\n\nThe token is ${token}\n`;
    await show(this.ctx, { url, token }, { text: () => text });
    await once(server, "close");
  }
}

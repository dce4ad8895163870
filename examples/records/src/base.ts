// What the commands share: the global options, the client and the TOKEN slot.
import { Command, type CompletionRequest, type CustomType, Option, Positional } from "tagline";
import { show } from "tagline/output";
import { Client } from "./client.js";
import { DEFAULT_PORT } from "./model.js";

/** The base of the program's root, and of each console menu's. */
export abstract class Globals extends Command {
  @Option({
    short: "s",
    type: "url",
    description: "The server to talk to",
    validate: (url) => url.protocol === "http:" || "expected an http:// URL",
  })
  server = new URL(`http://127.0.0.1:${DEFAULT_PORT}`);

  @Option({ short: "u", description: "Your name, as others see it" }) user = "anonymous";
  @Option({ type: "string", secret: true, valueName: "KEY", description: "The key that moderating needs" })
  adminKey?: string;
  @Option({ type: "duration", min: "1ms", max: "1h", description: "How long to wait for the server" }) timeout = 10_000;
}

/** A command below the root. */
export abstract class Action extends Command {
  get globals(): Globals {
    return this.ctx.parent(Globals);
  }

  get client(): Client {
    return new Client(this.globals, this.ctx.signal);
  }

  /** Prints `lines` for people, or `data` in the format that a script or an agent asks for. */
  print(data: unknown, lines: readonly string[]): Promise<void> {
    return show(this.ctx, data, { text: () => lines.map((line) => `${line}\n`).join("") });
  }
}

const token: CustomType<string> = {
  name: "token",
  parse(text) {
    if (!/^[0-9a-f]{1,16}$/i.test(text)) throw new Error("expected a record's token, or the start of one");
    return text.toLowerCase();
  },
};

async function tokens({ command, signal }: CompletionRequest<OnRecord>) {
  const records = await new Client(command.globals, signal).list();
  return records.map(({ token, title, status }) => ({ value: token, description: `${title} (${status})` }));
}

/** A command whose first word is a record. In that record's console menu, the word is left out. */
export abstract class OnRecord extends Action {
  @Positional({ type: token, required: true, complete: tokens, description: "The record; a unique prefix is enough" })
  token!: string;
}

import { Command, Define, Option, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

class Checkout extends Command {
  @Option({ type: "string", short: "b" }) body;
  @Positional({ type: ["string"] }) words;
  execute() {
    console.log(JSON.stringify([this.ctx.path.join(" "), this.body, ...this.words]));
  }
}
class Pr extends Command {
  @Subcommand(Checkout) checkout;
}
@Define({ raw: true })
class Raw extends Command {
  execute(args) {
    console.log(JSON.stringify(args));
  }
}
export class Tool extends Command {
  @Option({ type: "string" }) repo;
  @Subcommand(Pr) pr;
  @Subcommand(Checkout) alias;
  @Subcommand(Raw) raw;
}

/** Runs the tool, and gives what the command got, or else the error's message. */
export async function outcome(argv, { settings, ...options }) {
  const { stdout, error } = await invoke(Tool, argv, { ...options, settings: { name: "tool", ...settings } });
  return error ? error.message : JSON.parse(stdout);
}

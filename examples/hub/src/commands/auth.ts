import { Command, CommandError, define, subcommand } from "tagline";
import { ask } from "tagline/ask";
import { writeConfig } from "tagline/config";
import { show } from "tagline/output";
import { Api, connect } from "../api.ts";
import { Globals } from "../globals.ts";

// Login and Logout have no `effect`, so an agent is not offered them.
class Login extends Command {
  static tags = define({
    description: "Check a token, and store it",
    examples: ["hub auth login", "hub auth login --server http://127.0.0.1:4000 --token @- < token.txt"],
  });

  async execute() {
    const globals = this.ctx.parent(Globals);
    const server = await ask(globals, "server");
    const token = await ask(globals, "token", { question: `Token for ${server.origin}` });
    const user = await new Api(server, token, this.ctx.signal).user();

    await writeConfig(this.ctx, `tokens.${server.origin}`, token);
    await writeConfig(this.ctx, "server", server);
    this.ctx.stderr.write(`Logged in to ${server.origin} as ${user.login}\n`);
  }
}

class Logout extends Command {
  static tags = define({ description: "Remove the stored token" });

  async execute() {
    const { server, tokens } = this.ctx.parent(Globals);
    if (!server || !tokens.has(server.origin)) throw new CommandError("no token is stored", { kind: "auth" });

    await writeConfig(this.ctx, `tokens.${server.origin}`, undefined);
    this.ctx.stderr.write(`Logged out of ${server.origin}\n`);
  }
}

class Status extends Command {
  static tags = define({ description: "Show who you are logged in as", effect: "read" });

  async execute() {
    const api = connect(this.ctx);
    const { login } = await api.user();
    await show(this.ctx, { server: api.server.origin, login });
  }
}

export default class Auth extends Command {
  login = subcommand(Login);
  logout = subcommand(Logout);
  status = subcommand(Status);
}

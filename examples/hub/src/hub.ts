// The tree of commands, and the settings that the program and its tests share.
import { define, type Settings, subcommand } from "tagline";
import { safeguards } from "tagline/ask";
import { configCommands } from "tagline/config";
import { mcp } from "tagline/mcp";
import { formats } from "tagline/output";
import { userAliases } from "tagline/plugins";
import { Globals } from "./globals.ts";

export class Hub extends Globals {
  static tags = define({ description: "Work with issues from the command line" });

  // Each of these loads only when it is chosen, so `hub --help` does not pay for zod.
  auth = subcommand(() => import("./commands/auth.ts"), { description: "Log in and out" });
  issue = subcommand(() => import("./commands/issue.ts"), { description: "List, create and delete issues" });
  serve = subcommand(() => import("./commands/serve.ts"), { description: "Run a server to try hub on" });
}

export const settings: Settings = {
  name: "hub",
  version: "1.0.0",
  config: { project: ".hub.toml" },
  plugins: [mcp(), formats(), safeguards(), configCommands(), userAliases()],
};

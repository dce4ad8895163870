import { Command, option } from "tagline";

/** The root's options. They are in a base class so that a subcommand can read them without importing the root. */
export abstract class Globals extends Command {
  server = option({
    type: "url",
    env: "HUB_SERVER",
    description: "Address of the server",
    validate: (url) => ["http:", "https:"].includes(url.protocol) || "expected an http or https URL",
  });

  token = option({
    secret: true,
    fromFile: true,
    env: "HUB_TOKEN",
    config: false,
    description: "Token to use in place of the stored one",
    validate: (token) => /^[!-~]+$/.test(token) || "expected ASCII text without spaces",
  });

  /** What `auth login` stores. Each token is kept under its server's origin, so that it is never sent to another. */
  tokens = option({ type: { map: "string" }, secret: true, hidden: true });
}

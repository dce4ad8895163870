// A tool that uses every tag that help shows. The man pages and the Markdown reference are tested on it too.
import { Command, Define, Option, Positional, Subcommand } from "tagline";

@Define({
  description: "Make a \x1b[1mrelease\x1b[22m",
  effect: "write",
  longDescription: `
    A release is made in these steps, each of which is skipped if an earlier run has already done it:

    1. The tree is checked for changes that are not committed, and for files that are not tracked.
    2. Each target is built:
       - on this machine if it can be, and otherwise on the first builder that answers
       - with this command:

             make  TARGET=<name>

    Targets are read from ship.yaml:

      targets:
        - name: linux    # a comment that makes this line longer than the page is wide
  `,
  examples: [
    "ship release create --title v1",
    { description: "Several labels", command: "ship release create --title v1 \\\n  --label 'a,\"b, c\"'" },
  ],
  footer: "Read more at https://example.org/ship",
})
class Create extends Command {
  @Option({ type: "string", required: true, aliases: [{ name: "name", deprecated: true }] }) title!: string;
  @Option({ type: "string", fromFile: true, requires: ["--title"], conflicts: ["--json", "--trace"] }) body?: string;
  @Option({ type: ["string"], csv: true, aliases: [{ name: "labels", hidden: true }] }) label: string[] = [];
  @Option({ type: { map: "string" }, delimiter: ":" }) tag = new Map([["os", "linux"]]);
  @Option({ type: "string", env: ["SHIP_TOKEN", "TOKEN"], fromFile: true }) token?: string;
  @Option({ type: "string", negatable: true }) proxy?: string;
  @Option({ negatable: "final" }) draft = false;
  @Option({ type: ["number"], takes: "2-2", valueName: "X Y" }) point: number[] = [];
  @Option({ type: ["file"], takes: "1+" }) attach: string[] = [];
  @Option({ description: "When to sign:\n- always, even if that means asking for the key's passphrase\n- never" })
  sign = "never";
}

@Define({ description: "Delete a release", effect: "destroy" })
class Delete extends Command {}

@Define({ description: "Manage releases" })
class Release extends Command {
  @Subcommand(Create, { aliases: ["new", { name: "mk", hidden: true }, { name: "add", deprecated: "use create" }] })
  create;
  @Subcommand(Delete) delete;
}

@Define({ description: "Start the server" })
class Dev extends Command {
  @Option({ type: "string", takes: "0-1", optionalValue: "0.0.0.0", description: "Listen here" }) host?: string;
  @Option({ description: "The root has this name too" }) json = false;
  @Positional({ description: "What to serve" }) root = ".";
}

@Define({ description: "Run a command on a builder" })
class Exec extends Command {
  @Positional({ type: "string", required: true }) builder!: string;
  @Positional({ type: ["string"], afterDashes: true, description: "What to run" }) command: string[] = [];
}

@Define({ description: "Run node", raw: true })
class Node extends Command {}

@Define({ description: "Ship software", footer: "Report bugs at https://example.org/ship/issues" })
export class Ship extends Command {
  @Option({ description: "Print JSON" }) json = false;
  @Option({ hidden: true }) trace = false;
  @Subcommand(async () => Dev, { default: true, description: "Start the server" }) dev;
  @Subcommand(Release) release;
  @Subcommand(Exec) exec;
  @Subcommand(Node) node;
}

export const SETTINGS = {
  topicSeparator: ":",
  topics: {
    environment: {
      description: "Variables that ship reads",
      text: "These are read:\n\n- SHIP_TOKEN, the token for the server, which is asked for if it is not set\n- NO_COLOR",
    },
    exec: { description: "Hidden by the command of this name", text: "" },
  },
};

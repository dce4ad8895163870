import { createGrammar } from "@tagline/runtime";
import { loadWhole } from "@tagline/testing";
import { collect, Command, Define, Group, Option, Positional, Subcommand } from "tagline";
import { declare } from "../../core/test/declare.js";
import { SETTINGS, Ship } from "../../help/test/ship.js";

export function grammarWith(text) {
  @Define({ description: text, longDescription: text, examples: [{ command: `tool ${text}`, description: text }] })
  class Add extends Command {
    @Option({ short: "t", type: "duration", env: "TIMEOUT", description: text }) timeout = 5000;
    @Option({ secret: true }) token = "hunter2";
    @Positional({ required: true, description: text, choices: ["a", text] }) name!: string;
    execute() {}
  }
  class Commands {
    @Subcommand(Add) add;
  }
  class Remote extends Command {
    @Group(Commands, { title: text.length > 12 ? "Editing" : text }) commands;
  }
  class Tool extends Command {
    @Subcommand(Remote) remote;
    @Subcommand(Add) remoteAdd;
    @Subcommand(Add, { hidden: true }) debug;
  }
  return createGrammar(collect(Tool), { version: "1.0.0" });
}

export const AWKWARD = '.so /etc/passwd\n\'br \\fBnot bold | <b>*é*</b> `x` "q"\n\n  # indented';

export const ship = async () => (await loadWhole(Ship, SETTINGS)).grammar;

export const grammarWithOption = (tags, define = {}) =>
  createGrammar(collect(declare({ options: { it: tags }, define })), {});

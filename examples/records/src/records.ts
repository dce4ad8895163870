// The tree of commands. Each lazy one is loaded only when it is chosen.
import { type Command, Define, Group, type Settings, Subcommand } from "tagline";
import { mcp } from "tagline/mcp";
import { formats } from "tagline/output";
import { externalCommands, userAliases } from "tagline/plugins";
import { Advice } from "./advice.js";
import { Globals } from "./base.js";
import { Stats, Watch } from "./commands/activity.js";
import { Archive, Censor, Publish } from "./commands/moderation.js";
import { List, New, Rename, Search, Show, Versions } from "./commands/record.js";

class AllRecords {
  @Subcommand(New) new?: New;
  @Subcommand(List) list?: List;
  @Subcommand(Search) search?: Search;
}

export class OneRecord {
  @Subcommand(Show) show?: Show;
  @Subcommand(Rename) rename?: Rename;
  @Subcommand(Versions) versions?: Versions;
  @Subcommand(() => import("./commands/file.js"), { description: "Read and change a record's files" }) file?: Command;
  @Subcommand(() => import("./commands/comment.js"), { description: "Discuss a record" }) comment?: Command;
}

export class Moderation {
  @Subcommand(Publish) publish?: Publish;
  @Subcommand(Archive) archive?: Archive;
  @Subcommand(Censor) censor?: Censor;
}

class Server {
  @Subcommand(() => import("./commands/serve.js"), { description: "Run the server" }) serve?: Command;
  @Subcommand(Watch) watch?: Watch;
  @Subcommand(Stats) stats?: Stats;
  @Subcommand(() => import("./commands/verify.js"), { description: "Check a data file", effect: "read" })
  verify?: Command;
}

@Define({ description: "Submit, review and discuss proposals" })
export class Records extends Globals {
  @Group(AllRecords, { title: "Records" }) all!: AllRecords;
  @Group(OneRecord, { title: "One record" }) one!: OneRecord;
  @Group(Moderation, { title: "Moderation" }) moderation!: Moderation;
  @Group(Server, { title: "Server" }) serving!: Server;
  @Subcommand(() => import("./commands/console.js"), { description: "Run commands at a prompt" }) console?: Command;
}

export const settings: Settings = {
  name: "records",
  version: "1.0.0",
  envPrefix: "RECORDS",
  config: true,
  plugins: [mcp(), formats(), Advice, userAliases(), externalCommands()],
};

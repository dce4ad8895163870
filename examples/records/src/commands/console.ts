import { Define, Group, Option, Subcommand } from "tagline";
import { type MenuState, runConsole, switchMenu } from "tagline/console";
import { Action, Globals, OnRecord } from "../base.js";
import { NEXT_STATUSES } from "../model.js";
import { Moderation, OneRecord, Records } from "../records.js";

@Define({ description: "Work on one record, without typing its token" })
class Open extends OnRecord {
  async execute() {
    const { token } = await this.client.get(this.token);
    switchMenu(this.ctx, "record", { token });
  }
}

@Define({ description: "Return to the main menu" })
class Back extends Action {
  execute() {
    switchMenu(this.ctx, "main");
  }
}

class MainMenu extends Records {
  @Subcommand(Open) open?: Open;
}

class RecordMenu extends Globals {
  @Group(OneRecord, { title: "This record" }) record!: OneRecord;
  @Group(Moderation, { title: "Moderation" }) moderation!: Moderation;
  @Subcommand(Back) back?: Back;
}

const STATUS_COMMANDS = [
  ["publish", "public"],
  ["archive", "archived"],
  ["censor", "censored"],
] as const;

export default class Console extends Action {
  @Option({ short: "e", description: "End a script at its first failure" }) stopOnError = false;

  execute() {
    const { client, stopOnError, globals } = this;
    const opened = ({ values }: MenuState) => client.get(values.token!);
    const main = {
      root: MainMenu,
      hide: () => ["serve", "mcp"],
      expansions: {
        $: async () => ({
          USER: globals.user,
          LAST: (await client.list()).findLast(({ author }) => author === globals.user)?.token,
        }),
      },
    };
    const record = {
      root: RecordMenu,
      prompt: ({ values }: MenuState) => `records ${values.token!.slice(0, 7)}> `,
      async hide(state: MenuState) {
        const legal = NEXT_STATUSES[(await opened(state)).status];
        return ["mcp", ...STATUS_COMMANDS.filter(([, status]) => !legal.includes(status)).map(([name]) => name)];
      },
      expansions: {
        async $(state: MenuState) {
          const { token, title, author, status, versions } = await opened(state);
          return {
            USER: globals.user,
            TOKEN: token,
            TITLE: title,
            AUTHOR: author,
            STATUS: status,
            VERSION: versions.length,
          };
        },
      },
    };
    return runConsole({ menus: { main, record }, stopOnError }, this.ctx);
  }
}

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Define, Group, Option, Positional, service, Subcommand } from "tagline";
import { configCommands } from "tagline/config";
import { mcp } from "tagline/mcp";
import { show } from "tagline/output";
import { callTool, listTools } from "./serve.js";

const ACCEPTED = /^[\w-]{1,64}$/;

@Define({ effect: "read" })
class Echo extends Command {
  execute() {
    return show(this.ctx, { ...this, path: this.ctx.path.join(" ") });
  }
}

describe("tool names", () => {
  const long = "application-gateway-rewrite-rules-with-the-default-settings-of-the-region";
  class Db extends Command {
    @Subcommand(Echo) reset?: Echo;
  }
  class Tool extends Command {
    @Subcommand(Echo, { name: "db.reset" }) a?: Echo;
    @Subcommand(Db) db?: Db;
    @Subcommand(Echo, { name: "v1.list" }) b?: Echo;
    @Subcommand(Echo, { name: `${long}-create` }) c?: Echo;
    @Subcommand(Echo, { name: `${long}-delete` }) d?: Echo;
    @Subcommand(Echo, { name: "создать" }) e?: Echo;
    @Subcommand(Echo, { name: "удалить" }) f?: Echo;
  }
  const pathFor = async (name) => (await callTool(Tool, name)).structuredContent.path;

  test("each is one that clients accept, and runs its own command", async () => {
    const names = (await listTools(Tool)).map(({ name }) => name);
    expect(names.filter((name) => !ACCEPTED.test(name))).toEqual([]);
    expect(names.slice(1, 3)).toEqual(["db_reset", "v1_list"]);
    const paths = ["db.reset", "db reset", "v1.list", `${long}-create`, `${long}-delete`, "создать", "удалить"];
    expect(await Promise.all(names.map(pathFor))).toEqual(paths);
  });

  test.each(["db.reset", `${long}-create`])("%s can still be called by that name", async (name) => {
    expect(await pathFor(name)).toBe(name);
  });

  test("two commands cannot be one tool", async () => {
    class Clash extends Command {
      @Subcommand(Db) db?: Db;
      @Subcommand(Echo, { name: "db_reset" }) other?: Echo;
    }
    await expect(listTools(Clash)).rejects.toThrow('"db reset" and "db_reset" would both be the tool db_reset');
  });
});

describe("argument names", () => {
  class Database {
    @Option({ type: "string" }) host?: string;
  }
  class Tool extends Echo {
    @Option({ type: "string", long: "größe", requires: ["--db.host"] }) size?: string;
    @Option({ type: "string", long: false, short: "x" }) extra?: string;
    @Group(Database, { namespace: "db" }) db!: Database;
  }

  test("each is one that clients accept", async () => {
    const [{ inputSchema }] = await listTools(Tool);
    expect(inputSchema.properties).toEqual({
      gro_e: { type: "string", description: "Stands for größe. Needs db_host" },
      extra: { type: "string" },
      db_host: { type: "string" },
    });
  });

  test.each([
    { gro_e: "m", db_host: "h" },
    { größe: "m", "db.host": "h" },
  ])("%j sets the fields", async (values) => {
    expect((await callTool(Tool, "tool", values)).structuredContent).toMatchObject({ size: "m", db: { host: "h" } });
  });

  test("one field cannot be given by both names", async () => {
    const { structuredContent } = await callTool(Tool, "tool", { db_host: "a", "db.host": "b" });
    expect(structuredContent.error.kind).toBe("conflict");
  });
});

describe("a required field", () => {
  class Deploy extends Echo {
    @Option({ type: "string", required: true }) region!: string;
    @Option({ type: "string", required: true }) team!: string;
    @Option({ type: "string", required: true }) zone!: string;
    @Option({ type: "integer" }) count = 1;
    @Positional({ type: "string", required: true }) appName!: string;
  }
  class Tool extends Command {
    @Subcommand(Deploy) deploy?: Deploy;
  }
  const cwd = mkdtempSync(join(tmpdir(), "tagline-"));
  writeFileSync(join(cwd, "my.toml"), '[deploy]\nregion = "eu"\ncount = 3\n');
  afterAll(() => rmSync(cwd, { recursive: true }));
  const settings = { config: true, envPrefix: "TOOL" };
  const options = { argv: ["--config", "my.toml", "mcp"], cwd, env: { TOOL_TEAM: "web" }, settings };

  test("is not required of the agent if config or the environment supplies it", async () => {
    const [{ inputSchema }] = await listTools(Tool, options);
    expect(inputSchema.required).toEqual(["app-name", "zone"]);
    expect(inputSchema.properties.count).toEqual({ type: "integer" });
    const { structuredContent } = await callTool(Tool, "deploy", { "app-name": "a", zone: "z" }, options);
    expect(structuredContent).toMatchObject({ region: "eu", team: "web", count: 3 });
  });

  test("with a bad value in config fails its own calls, and not the server", async () => {
    writeFileSync(join(cwd, "bad.toml"), '[deploy]\nregion = ["eu", "us"]\n');
    const broken = { ...options, argv: ["--config", "bad.toml", "mcp"] };
    const { structuredContent } = await callTool(Tool, "deploy", { "app-name": "a", zone: "z" }, broken);
    expect(structuredContent.error.message).toContain("bad.toml:2");
  });

  test.each([
    [{ zone: "z" }, 'add the argument "app-name"'],
    [{ "app-name": "a" }, 'add the argument "zone"'],
  ])("is named as an argument when %j lacks it", async (values, hint) => {
    const { structuredContent } = await callTool(Tool, "deploy", values, options);
    expect(structuredContent.error.hint).toContain(hint);
  });
});

describe("a bare number means what it does on the command line", () => {
  const seconds = { name: "integer", parse: (text) => Number(text) * 1000 };
  class Tool extends Echo {
    @Option({ type: "duration" }) wait?: number;
    @Option({ type: ["duration"] }) steps?: number[];
    @Option({ type: { map: "duration" } }) limits?: Map<string, number>;
    @Option({ type: "integer", base: 8 }) mode?: number;
    @Option({ type: "bytes" }) size?: number;
    @Option({ type: seconds }) pause?: number;
  }

  test.each([{ wait: 30 }, { steps: ["1s", 30] }, { limits: { a: 30 } }])("%j lacks a unit", async (values) => {
    const { error } = (await callTool(Tool, "tool", values)).structuredContent;
    expect(error).toMatchObject({ kind: "invalid-value", message: expect.stringContaining("with units") });
  });

  test("it is read by the option's type", async () => {
    const { structuredContent } = await callTool(Tool, "tool", { wait: 0, mode: 755, size: 512, pause: 2 });
    expect(structuredContent).toMatchObject({ wait: 0, mode: 0o755, size: 512, pause: 2000 });
  });

  test("a custom type is text, whatever its name", async () => {
    expect((await listTools(Tool))[0].inputSchema.properties.pause).toEqual({ type: "string" });
  });
});

test.each([
  [true, true],
  ["out.log", "out.log"],
  [false, undefined],
])("an option whose value is optional takes %j", async (log, expected) => {
  class Tool extends Echo {
    @Option({ type: "string", optionalValue: true }) log?: string | true;
  }
  const { isError, structuredContent } = await callTool(Tool, "tool", { log });
  expect([isError, structuredContent.log]).toEqual([false, expected]);
});

test("no option of an alternative is required, and each names its rivals", async () => {
  class FromFile {
    @Option({ type: "string", required: true }) file!: string;
  }
  class FromUrl {
    @Option({ type: "string", required: true }) url!: string;
  }
  class Load extends Echo {
    @Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;
  }
  class Tool extends Command {
    @Subcommand(Load) load?: Load;
  }
  const [{ inputSchema }] = await listTools(Tool);
  expect(inputSchema).toEqual({
    type: "object",
    properties: {
      file: { type: "string", description: "Not with url" },
      url: { type: "string", description: "Not with file" },
    },
    additionalProperties: false,
  });
});

test("the commands of configCommands, which can print a secret, are not tools", async () => {
  const settings = { config: true, plugins: [mcp(), configCommands()] };
  expect((await listTools(Echo, { settings })).map(({ name }) => name)).toEqual(["tool"]);
});

test("a call has the services that the server was given", async () => {
  const clock = service("clock", () => 0);
  class Now extends Echo {
    execute() {
      return show(this.ctx, { now: this.ctx.get(clock) });
    }
  }
  expect((await callTool(Now, "tool", {}, { services: [clock.use(5)] })).structuredContent).toEqual({ now: 5 });
});

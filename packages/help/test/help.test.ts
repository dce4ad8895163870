import { Command, Define, generate, Group, Option, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";
import { expectGolden } from "#support/golden";

@Define({ description: "Scan a host", required: true })
class Scan extends Command {
  @Option({ short: "t", type: "duration", env: "SCAN_TIMEOUT" }) timeout = 5_000;
  @Positional({ description: "Host to scan" }) host!: string;
  @Positional({ description: "Protocols to try" }) protocols!: string[];
  @Positional({ type: "uint16" }) port!: number;
}

class Database {
  @Option({ description: "Where the database is" }) host = "localhost";
  @Option({ secret: true }) password = "hunter2";
}

@Define({
  description: "Serve files",
  longDescription:
    "A long paragraph that goes on for rather more than the eighty columns that a page has by default.\n\n  An indented line.",
  examples: ["tool serve --root .", { command: "tool serve --root . --color=never", description: "Without colour" }],
})
class Serve extends Command {
  @Option({ type: "directory", required: true, description: "What to serve" }) root!: string;
  @Option({ choices: ["auto", "always", "never"], optionalValue: "always", valueName: "WHEN" }) color = "auto";
  @Option({ negatable: true, aliases: ["z", "gzip"] }) compress = true;
  @Option({
    type: { map: "string" },
    short: "H",
    description: "Headers to add to each response, whatever its status is",
  })
  header = new Map([["a", "b"]]);
  @Option({ type: "bytes", max: "1GiB", deprecated: "use --root" }) limit = 1 << 20;
  @Option({ type: "file", and: "tls" }) cert?: string;
  @Option({ type: "file", and: "tls", xor: "mode" }) key?: string;
  @Option({ xor: "mode" }) plain = false;
  @Option({ defaultMask: "one per core" }) workers = 2;
  @Option({ hidden: true }) debug = false;
  @Group(Database, { title: "Database", namespace: "db" }) db!: Database;
  @Positional({ required: "0-2" }) indexes: string[] = ["index.html"];
}

class Admin {
  @Subcommand(Scan, { deprecated: true, usage: ["<HOST>", "--all"] }) audit;
  @Subcommand(Scan, { hidden: true }) secret;
}

class Tool extends Command {
  @Option({ short: "v", type: "counter" }) verbose = 0;
  @Option({ local: true }) dryRun = false;
  @Subcommand(Scan, { aliases: ["s"] }) scan;
  @Subcommand(Serve) serve;
  @Subcommand(() => Promise.reject(new Error("loaded")), { description: "Write a report" }) report;
  @Group(Admin, { title: "Administration" }) admin!: Admin;
}

test.each(["", "scan", "serve", "audit"])("the help of tool %s", async (name) => {
  expectGolden(`${name || "root"}.txt`, await generate(Tool, { version: "1.0.0" }).help(name));
});

test("help follows the terminal's width", async () => {
  const { stdout } = await invoke(Tool, ["serve", "-h"], { env: { COLUMNS: "50" } });
  expectGolden("serve-narrow.txt", stdout);
  expect(stdout.split("\n").filter((line) => line.length > 50 && !line.startsWith("Usage"))).toEqual([]);
});

test("wide characters keep the columns in line, and control characters are shown", async () => {
  class Wide extends Command {
    @Option({ valueName: "名前", description: "a" }) name = "";
    @Option({ valueName: "NAME", description: "b\x1b[2J" }) nick = "";
  }
  const [name, nick] = (await generate(Wide).help()).split("\n").filter((line) => line.includes("--n"));
  expect(name.replace("name <名前>", "nick <NAME>").replace(/a$/, "b\\u001b[2J")).toBe(nick);
});

test("Go's style shows single dashes", async () => {
  expect(await generate(Tool, { optionStyle: "go" }).help("scan")).toContain("-t, -timeout <DURATION>");
});

test.each([
  [{}, undefined, "Usage:"],
  [{ FORCE_COLOR: "1" }, undefined, "\x1b[1mUsage:\x1b[22m"],
  [{ FORCE_COLOR: "1", NO_COLOR: "1" }, undefined, "Usage:"],
  [{ FORCE_COLOR: "1" }, false, "Usage:"],
  [{ FORCE_COLOR: "1" }, { heading: "red" }, "\x1b[31mUsage:\x1b[39m"],
  [{ FORCE_COLOR: "1" }, { heading: (text) => `*${text}*` }, "*Usage:*"],
])("colour under %j with the theme %j", async (env, theme, label) => {
  expect((await invoke(Tool, ["-h"], { env, settings: { theme } })).stdout.split(" ")[0]).toBe(label);
});

test.each([
  [undefined, "[F]..."],
  ["1", "<F>..."],
  ["2", "<F> <F>..."],
  ["1-2", "<F> [F]"],
  ["0-1", "[F]"],
  ["5", "<F>{5,}"],
  ["4-4", "<F>{4}"],
  ["2-63", "<F>{2,63}"],
])("required: %s is %s in the usage line", async (required, term) => {
  class Ranged extends Command {
    @Positional({ required }) f!: string[];
  }
  expect((await generate(Ranged).help()).split("\n")[0]).toBe(`Usage: ranged [OPTIONS] ${term}`);
});

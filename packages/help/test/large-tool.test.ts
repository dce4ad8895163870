import { commandsText, helpText } from "@tagline/help";
import { createGrammar } from "@tagline/runtime";
import { collect, Command, generate, Group, Option, Plugin, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";
import { expectGolden } from "#support/golden";
import { SETTINGS, Ship } from "./ship.js";

const ship = (...argv) => invoke(Ship, argv, { settings: SETTINGS });

test.each(["", "release", "release create", "exec", "node", "environment"])("ship help %s", async (line) => {
  const words = line.split(" ").filter(Boolean);
  expectGolden(`${["ship", ...words].join("-")}.txt`, (await ship("help", ...words)).stdout);
});

describe("topics", () => {
  test("a near name is suggested, and a further word is refused", async () => {
    expect(await ship("help", "enviroment")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("environment"),
    });
    expect(await ship("help", "environment", "more")).toMatchObject({ exitCode: 2, stdout: "" });
    expect(await ship("help", "constructor")).toMatchObject({ exitCode: 2, stdout: "" });
  });

  test("TAB offers them after help", async () => {
    expect(await generate(Ship, SETTINGS).complete(["help", "en"])).toEqual([
      { value: "environment", description: "Variables that ship reads" },
    ]);
  });

  test("they need no subcommands", async () => {
    class Cat extends Command {
      @Positional({ type: ["string"] }) files: string[] = [];
      execute() {}
    }
    const cat = async (...argv) => (await invoke(Cat, argv, { settings: { topics: SETTINGS.topics } })).stdout;
    expect(await cat("help", "environment")).toContain("SHIP_TOKEN");
    expectGolden("topics-alone.txt", await cat("--help"));
  });
});

test("the topic separator works after help", async () => {
  expectGolden("ship-release-create.txt", (await ship("help", "release:create")).stdout);
});

test("a plugin's help hook gets the help command's pages, and topics", async () => {
  class Signed extends Plugin {
    help = (text, path) => `${text}-- ${path.join(" ")}`;
  }
  const settings = { ...SETTINGS, plugins: [Signed] };
  expect((await invoke(Ship, ["help", "exec"], { settings })).stdout).toMatch(/^Run a command[^]*-- exec$/);
  expect((await invoke(Ship, ["help", "environment"], { settings })).stdout).toMatch(/NO_COLOR\n-- $/);
});

test("rules name options as they are typed, and an option with no name shows nowhere", async () => {
  class Tls {
    @Option({ type: "file", requires: ["--key", "--no-cache"], xor: "source" }) cert?: string;
    @Option({ type: "file" }) key?: string;
    @Option({ type: "string", long: false, config: "pem", xor: "source" }) pem?: string;
  }
  class Tool extends Command {
    @Option({ negatable: true }) cache = true;
    @Option({ type: "string", long: false, config: "id", required: true }) id!: string;
    @Group(Tls, { namespace: "tls" }) tls;
  }
  const help = await generate(Tool).help();
  expect(help).toMatch(/--tls.cert <FILE> +\[needs: --tls.key, --no-cache\]\n/);
  expect(help).not.toMatch(/pem|undefined|<ID>/i);
});

test("the closing line follows the built-in option's name", async () => {
  const help = (builtins) => generate(Ship, { builtins }).help();
  expect(await help({ help: { long: "usage" } })).toContain("Run 'ship <COMMAND> --usage'");
  expect(await help({ help: false })).not.toContain("Run 'ship");
});

test("a default command that cannot load leaves the root its help", async () => {
  class Tool extends Command {
    @Subcommand(() => Promise.reject(new Error("broken")), { default: true, description: "Serve" }) dev;
  }
  expect(await invoke(Tool, ["--help"])).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Serve") });
});

test("commands from outside the tree are listed as plain text, in the root's help alone", async () => {
  const grammar = createGrammar(Ship);
  const extras = [{ name: "co", description: "pr\ncheckout \x1b[8m", title: "Aliases" }];
  const io = { stdout: { write() {} }, env: { FORCE_COLOR: "1" } };
  expect(await helpText(grammar, [grammar.root], io, extras)).toMatch(/Aliases:.*\n.*co.* pr checkout \\u001b\[8m\n/);
  expect(await helpText(grammar, [grammar.root, grammar.root.commands[1]], io, extras)).not.toContain("checkout");
});

test("a command's children can be listed alone", async () => {
  const grammar = createGrammar(collect(Ship));
  expect(await commandsText(grammar, [grammar.root, grammar.root.commands[1]], {}, {})).toBe(
    "Commands:\n  create, new  Make a release\n  delete       Delete a release [destructive]",
  );
});

test("the members of a large set do not each name all the others", async () => {
  class Many extends Command {}
  for (let index = 0; index < 5000; index++) Option({ type: "boolean", xor: "all" })(Many.prototype, `o${index}`);
  const help = await generate(Many).help();
  expect(help.replace(/\s+/g, " ")).toContain("--o4999 [not with: --o0, --o1, --o2,");
  expect(help.match(/others\]/g)).toHaveLength(5000);
  expect(help.length).toBeLessThan(5000 * 150);
});

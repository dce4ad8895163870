// What a completer function can ask for.
import { Command, generate, Group, Option, type OptionNode, Plugin, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";

const asked = jest.fn();
beforeEach(() => asked.mockClear());

class Keychain extends Plugin {
  @Option() profile = "home";
  lookup({ longs: [field] }: OptionNode, path) {
    asked(field, path);
    const text = { token: `${this.profile}-token`, port: "8080", broken: "many" }[field];
    return text && { text, origin: "the keychain" };
  }
}

let completer;
class Deploy extends Command {
  @Option({ type: "uint16" }) port;
  @Option({ type: "uint16" }) broken;
  @Option() region = "eu";
  @Positional({ type: "string", complete: (request) => completer(request) }) project;
}
class Tool extends Command {
  @Option({ type: "string", secret: true, fromFile: true, env: "TOKEN", xor: "login" }) token;
  @Option({ type: "boolean", xor: "login" }) anonymous;
  @Subcommand(Deploy) deploy;
}

const cwd = scratch({ saved: "file-token\n" });
const settings = { name: "tool", plugins: [Keychain] };
const tab = async (line, env = {}) =>
  (await generate(Tool, settings).complete([...line.split(" "), ""], { env, cwd })).map(({ value }) => value);

test("no look-up runs unless the completer asks", async () => {
  completer = ({ command }) => [String(command.port)];
  expect(await tab("deploy")).toEqual(["undefined"]);
  expect(asked).not.toHaveBeenCalled();
});

test("it runs once, for that option alone, and the value is converted", async () => {
  completer = async ({ lookup }) => [JSON.stringify([await lookup("port"), await lookup("--port")])];
  expect(await tab("deploy")).toEqual(["[8080,8080]"]);
  expect(asked.mock.calls).toEqual([["port", ["deploy"]]]);
});

test.each([
  ["--token", "deploy", {}, "home-token"],
  ["--token", "--profile work deploy", {}, "work-token"],
  ["--token", "deploy --token typed", {}, "typed"],
  ["--token", "deploy", { TOKEN: "variable" }, "variable"],
  ["--token", "deploy", { TOKEN_FILE: "saved" }, "file-token"],
  ["--token", "deploy --token @saved", {}, "file-token"],
  ["--token", "deploy --token @-", {}, "UsageError"],
  ["--token", "deploy --anonymous", {}, "undefined"],
  ["region", "deploy", {}, "eu"],
  ["broken", "deploy", {}, "UsageError"],
  ["token", "deploy", {}, "DefinitionError"],
])("%s after %j with %j is %s", async (name, line, env, value) => {
  completer = async ({ lookup }) => [String(await lookup(name).catch((error) => error.name))];
  expect(await tab(line, env)).toEqual([value]);
});

test("an option of a class among alternatives can be looked up", async () => {
  class Server {
    @Option({ type: "uint16" }) port;
  }
  class Root extends Command {
    @Group([Server]) server;
    @Positional({ type: "string", complete: async ({ lookup }) => [String(await lookup("--port"))] }) name;
  }
  expect(await generate(Root, settings).complete([""])).toContainEqual({ value: "8080" });
});

test.each(["deploy", "deploy --token typed-token"])("the debug output of %j shows no secret", async (line) => {
  completer = async ({ lookup }) => {
    throw new Error(`401 for ${await lookup("--token")}`);
  };
  const env = { TAGLINE_COMPLETION_DEBUG: "1" };
  const { stderr } = await invoke(Tool, ["--tagline-complete", ...line.split(" "), ""], { env, settings });
  expect(stderr).toContain("401 for [redacted]");
});

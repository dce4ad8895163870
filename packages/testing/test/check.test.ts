import { Command, Define, Group, Option, Positional, Subcommand } from "tagline";
import { check } from "tagline/testing";

const messages = async (Root, settings?) => (await check(Root, settings)).map((error) => error.message);

test("every mistake is found, several to a class and in lazy commands too", async () => {
  class Deep extends Command {
    @Option() untyped;
    @Option({ short: "ab" }) wide = 1;
  }
  class Tool extends Command {
    @Option({ short: "x" }) a = 1;
    @Option({ short: "x" }) b = 1;
    @Option() cleanup = false;
    @Subcommand(async () => Deep) lazy;
    @Subcommand(Deep) again;
    @Subcommand(() => Promise.reject(new Error("no such module"))) gone;
    @Subcommand(async () => Tool) loop;
  }
  expect((await messages(Tool)).map((message) => message.split(":")[0]).sort()).toEqual([
    "Deep.untyped",
    "Deep.wide",
    "Tool.b",
    "Tool.cleanup",
    "Tool.gone",
    "Tool.loop",
  ]);
});

function withExample(example) {
  @Define({ examples: [example] })
  class Add extends Command {
    @Option({ required: true, env: "TOKEN" }) token!: string;
    @Option({ type: "uint8", env: "COUNT" }) count = 1;
    @Option() boom() {
      throw new Error("a callback ran");
    }
    @Positional({ type: "file", required: true }) file!: string;
  }
  class Tool extends Command {
    @Subcommand(async () => Add) add;
  }
  return Tool;
}

test.each([
  "tool add 'no such file' --boom",
  "$ cat x | COUNT=2 ./tool add - > out.txt 2>&1 # a comment",
  "add a.txt",
  { command: "tool add --help", description: "Get help" },
])("the example %j parses", async (example) => {
  expect(await messages(withExample(example))).toEqual([]);
});

test.each([
  ["tool add a --cuont 1", 'unknown option "--cuont"'],
  ["tool add a && tool add", "missing argument <FILE>"],
  ["COUNT=x tool add a", "from COUNT"],
  ["tool add 'a", "never closed"],
])("the example %j does not", async (example, reason) => {
  const [message, ...more] = await messages(withExample(example));
  expect([message, more]).toEqual([expect.stringMatching(/^Add: the example/), []]);
  expect(message).toContain(reason);
});

test("an example may leave out an alternative that a variable could choose", async () => {
  const program = (env) => {
    class Local {
      @Option({ type: "string", required: true, env }) folder!: string;
    }
    class Remote {
      @Option({ type: "string", required: true }) url!: string;
    }
    @Define({ name: "tool", examples: ["tool"] })
    class Tool extends Command {
      @Group([Local, Remote], { required: true }) store!: Local | Remote;
      execute() {}
    }
    return Tool;
  };
  expect(await check(program("FOLDER"))).toEqual([]);
  expect((await check(program(undefined)))[0]!.message).toContain("missing one of --folder, --url");
});

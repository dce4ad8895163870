import { collect, Command, Group, Option, Subcommand } from "tagline";
import { check, invoke } from "tagline/testing";
import { declare } from "../../core/test/declare.js";

const messages = async (Root) => (await check(Root)).map((error) => error.message);
const execute = () => {};
const text = { type: "string" };

test("a leaf with no execute is reported, and still runs as before", async () => {
  class Misnamed extends Command {
    @Option() verbose() {}
    run() {}
  }
  class Typo extends Command {
    excute() {}
  }
  class Empty extends Command {}
  class Tool extends Command {
    @Subcommand(Misnamed) a;
    @Subcommand(async () => Typo) b;
    @Subcommand(Empty) c;
  }
  expect(await messages(Tool)).toEqual([
    expect.stringMatching(/^Misnamed\.run: .*rename this method to execute/),
    expect.stringMatching(/^Typo\.excute: /),
    expect.stringMatching(/^Empty: .*add execute/),
  ]);
  expect(await invoke(Tool, ["a"])).toMatchObject({ exitCode: 0, stderr: "" });
});

test.each([
  [{ a: { choices: ["x"], initial: "y" } }, "its default is none of its choices"],
  [{ a: { choices: ["x"], initial: ["x", "y"] } }, "its default is none of its choices"],
  [{ a: { min: 1, initial: 0 } }, 'its default is below its "min"'],
  [{ a: { type: "duration", max: "1s", initial: 2000 } }, 'its default is above its "max"'],
  [{ a: { type: "uint8", initial: 256 } }, "its default is not a valid uint8"],
  [{ a: { type: "ip", initial: "localhost" } }, "its default is not a valid ip"],
  [{ a: { type: { map: "integer" }, initial: new Map([["k", 0.5]]) } }, "its default is not a valid integer"],
  [{ a: { required: "2+", initial: ["x"] } }, "its default has a number of values"],
  [{ a: { ...text, requires: ["--nope"] } }, '"requires" names --nope'],
  [{ a: { ...text, conflicts: ["-n"] } }, '"conflicts" names -n'],
  [{ a: { ...text, xor: "x", and: "y" }, b: { ...text, xor: "x", and: "y" } }, "no line can give it"],
  [{ a: { ...text, requires: ["--b"] }, b: { ...text, conflicts: ["--a"] } }, "no line can give it"],
  [{ a: text, b: { ...text, required: true, conflicts: ["--a"] } }, "no line can give it"],
  [{ a: { ...text, requires: ["--json", "--csv"] } }, "no line can give it"],
])("%j is reported once", async (options, problem) => {
  const above = { json: { ...text, xor: "format" }, csv: { ...text, xor: "format" } };
  const Tool = declare({ options: above, commands: { leaf: { options, execute } } });
  expect(await messages(Tool)).toEqual([expect.stringContaining(`Demo.a: ${problem}`)]);
});

test.each([
  { a: { choices: ["x"], initial: "" } },
  { a: { min: 1, initial: 0, required: true } },
  { a: { type: "counter", min: 1, initial: 0 } },
  { a: { type: "integer", initial: Infinity } },
  { a: { type: "file", initial: "absent" } },
  { a: { type: "uint16", base: 8, initial: 0o644 } },
  { a: { ...text, requires: ["--no-b"], conflicts: ["--b"] }, b: { initial: true, negatable: true } },
  {
    user: { ...text, required: true, and: "pair" },
    password: { ...text, and: "pair", xor: "auth" },
    token: { ...text, xor: "auth", requires: ["--host"] },
    host: text,
  },
])("%j is sound", async (options) => expect(await messages(declare({ options, execute }))).toEqual([]));

test("two commands of one name are found in a tree that was edited or grafted", async () => {
  const Tool = declare({ commands: { add: { execute }, list: { execute } } });
  const [edited, grafted] = [collect(Tool), collect(Tool)];
  edited.commands[1].aliases = ["add"];
  grafted.commands = [...grafted.commands, collect(Tool).commands[0]];
  expect(await messages(edited)).toEqual([expect.stringMatching(/^Demo\.list: "add" is already the name/)]);
  expect(await messages(grafted)).toEqual([expect.stringMatching(/^Demo\.add: "add" is already the name/)]);
});

test("a group with no decorated field is reported", async () => {
  const Tool = declare({ groups: { db: {}, dbs: { options: { host: text } } }, execute });
  expect(await messages(Tool)).toEqual([expect.stringMatching(/^Demo\.db: Demo has no decorated field/)]);
});

test("a group's hook is reported, unless the program calls it", async () => {
  class Db {
    preRun() {}
    postRun = () => {};
    cleanup() {}
    @Option() validate() {}
  }
  class Tool extends Command {
    @Group(Db) db!: Db;
    execute() {
      this.db.cleanup();
    }
  }
  expect(await messages(Tool)).toEqual([
    expect.stringMatching(/^Tool\.db: Db\.preRun\(\) never runs/),
    expect.stringMatching(/^Tool\.db: Db\.postRun\(\) never runs/),
  ]);
});

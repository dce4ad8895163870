// The tags that change how a line is read.
import { Command, Subcommand } from "tagline";
import { scratch } from "#support/processes";
import { declare, parse } from "../../core/test/declare.js";
import { flag, tab } from "./tab.js";

const of = (...complete) => ({ type: "string", complete });
const list = (tags) => ({ type: ["string"], ...tags });
const map = (tags) => ({ type: { map: "string" }, ...tags });

describe("takes and dashValue", () => {
  const spec = {
    options: {
      host: { ...of("local"), takes: "0-1", optionalValue: "any" },
      point: list({ takes: "2-2", choices: ["1", "-1"] }),
      tags: list({ takes: "1+", choices: ["big"] }),
      regexp: { ...of("-v", "word"), dashValue: true },
    },
    commands: { build: {} },
  };

  test.each([
    ["--host ", "build help completion local"],
    ["--host --ho", ""],
    ["--host --p", "--point"],
    ["--host local l", ""],
    ["--point 1 ", "1 -1"],
    ["--point=1 -", "-1"],
    ["--point 1 1 1", ""],
    ["--tags b", "big"],
    ["--tags big b", "build big"],
    ["--tags=big b", "build"],
    ["--regexp -", "-v"],
    ["--regexp -- b", "build"],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));
});

describe("afterDashes and raw", () => {
  const complete = ({ command }) => [`${command.pod}-shell`, "-x"];
  const slots = { pod: { ...of("web"), required: true }, line: list({ afterDashes: true, complete }) };
  const spec = { commands: { exec: { slots }, node: { tags: { raw: true } } } };

  test.each([
    ["exec ", "web"],
    ["exec web ", ""],
    ["exec web -- ", "web-shell -x"],
    ["exec web -- sh -", "-x"],
    ["exec -- w", ""],
    ["node -", ""],
    ["node --help ", ""],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));
});

describe("the pieces of a value", () => {
  const cwd = scratch({ "body.json": "", "@odd": "" });
  const options = {
    tag: map({ delimiter: "=", complete: ["eks:cluster"], choices: ["prod"] }),
    pair: map({ delimiter: "->", complete: ["from"], choices: ["to"] }),
    label: list({ csv: true, complete: ["bug", "a, b", '"q"'] }),
    row: map({ csv: true, complete: ["k"], choices: ["x,y"] }),
    data: { ...of("plain", "@me"), fromFile: true },
    field: map({ fromFile: true, complete: ["k"] }),
    env: map({ complete: ["MODE", "SIZE:big"], choices: ["big"] }),
    envFile: { type: "string", long: "env.file" },
  };

  test.each([
    ["--tag eks:", "eks:cluster="],
    ["--tag eks:cluster=", "eks:cluster=prod"],
    ["--pair f", "from->"],
    ["--pair from->", "from->to"],
    ["--label bug,b", "bug,bug"],
    ["--label ", 'bug "a, b" """q"""'],
    ['--label "x,y","a,', '"x,y","a, b"'],
    ['--label "b', '"bug"'],
    ["--row k=", '"k=x,y"'],
    ['--row "', '"k='],
    ["--data ", "plain @@me"],
    ["--data @", "@body.json"],
    ["--data=@b", "--data=@body.json"],
    ["--data @@", "@@me"],
    ["--field k=@b", "k=@body.json"],
    ["--env.", "--env.file --env.MODE= --env.SIZE=big"],
    ["--env.MODE=", "--env.MODE=big"],
    ["--env.MODE ", "big"],
    ["--pair.f", "--pair.from="],
  ])("%j", async (line, values) => expect(await tab({ options }, line, { cwd })).toBe(values));

  test.each([
    ["label", "a,", "a, b", '"a,'],
    ["label", "x,", '"q"', 'x,"""'],
    ["data", "", "@me", "@@"],
  ])("what is offered for --%s after %j parses as the candidate %j", async (name, _, candidate, typed) => {
    const word = await tab({ options }, [`--${name}`, typed]);
    expect([(await parse(declare({ options }), [`--${name}`, word]))[name]].flat().at(-1)).toBe(candidate);
  });
});

describe("which options are left", () => {
  const spec = {
    options: {
      json: flag({ negatable: true }),
      proxy: { type: "string", negatable: true },
      headless: flag({ negatable: "headed" }),
      pair: list({ required: "0-1", negatable: true }),
    },
    commands: {
      list: { options: { web: flag({ conflicts: ["--json"] }), wide: flag({ requires: ["--web"] }) } },
    },
  };

  test.each([
    ["--no-pr", "--no-proxy"],
    ["--no-proxy --pr", ""],
    ["--no-proxy l", "list"],
    ["--head", "--headless --headed"],
    ["--pair a --pa", ""],
    ["--pair a --no-pair --pa", "--pair"],
    ["list --w", "--web --wide"],
    ["--json list --w", ""],
    ["--no-json list --w", "--web --wide"],
    ["list --web --j", ""],
    ["list --web --no-j", "--no-json"],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));
});

describe("aliases and old names", () => {
  const aliases = (...names) => [names[0], { name: names[1], hidden: true }, { name: names[2], deprecated: true }];
  const spec = {
    options: {
      color: flag({ aliases: aliases("colour", "chroma", "T"), negatable: true }),
      crayon: { choices: ["red"], deprecated: true },
    },
    commands: {
      remove: { tags: { aliases: aliases("rm", "rub", "raze") } },
      rinse: { tags: { deprecated: true }, options: { cold: flag() } },
    },
  };

  test.each([
    ["--c", "--completion --color"],
    ["--colou", "--colour"],
    ["--no-c", "--no-color"],
    ["--ch", ""],
    ["-T", ""],
    ["--crayon ", "red"],
    ["r", "remove"],
    ["rm", "rm"],
    ["ru", ""],
    ["help r", "remove"],
    ["rinse --cold", "--cold"],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));
});

describe("topics", () => {
  const org = {
    tags: { aliases: ["team"] },
    commands: { list: { options: { all: flag() } }, user: { commands: { add: {} } } },
  };
  const settings = { topicSeparator: ":", topics: { outputs: { description: "Formats", text: "Text" } } };

  test.each([
    ["o", "org:list org:user:add"],
    ["org:u", "org:user:add"],
    ["team:l", "team:list"],
    ["org ", "list user:add"],
    ["org:list --a", "--all"],
    ["help o", "org:list org:user:add outputs"],
    ["help org:user ", "add"],
    ["help outputs ", ""],
  ])("%j", async (line, values) => expect(await tab({ commands: { org } }, line, settings)).toBe(values));

  test("a program with no subcommands offers its topics", async () => {
    expect([await tab({}, "he", settings), await tab({}, "help ", settings)]).toEqual(["help", "help outputs"]);
  });

  test("a lazy command loads once the separator follows its name", async () => {
    const loader = jest.fn(async () => ({ default: declare(org) }));
    class Root extends Command {
      @Subcommand(loader) org;
    }
    expect(await tab(Root, "o", settings)).toBe("org");
    expect(loader).not.toHaveBeenCalled();
    expect(await tab(Root, "org:l", settings)).toBe("org:list");
  });
});

describe("after a default command's option", () => {
  const force = flag();
  const spec = {
    commands: {
      dev: { tags: { default: true }, options: { force }, slots: { root: of("base") } },
      build: { options: { force, minify: flag() } },
      bench: {},
    },
  };

  test.each([
    ["--force b", "build base"],
    ["--force build --m", "--minify"],
    ["--force base b", ""],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));
});

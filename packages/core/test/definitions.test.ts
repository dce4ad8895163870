import { collect, Command, Define, DefinitionError, generate, Group, Option, Positional, Subcommand } from "tagline";
import { declare } from "./declare.js";

function mistakeOf(Root) {
  try {
    collect(Root);
  } catch (error) {
    expect(error).toBeInstanceOf(DefinitionError);
    return error.message;
  }
  return "accepted";
}

test.each([
  [{}, 'add a type tag, such as { type: "string" }'],
  [{ type: "unit16" }, "did you mean uint16?"],
  [{ type: "constructor" }, 'there is no type "constructor"'],
  [{ type: ["string", "string"] }, "holds one item"],
  [{ type: [["string"]] }, "a type is a name"],
  [{ type: ["counter"] }, 'use "integer"'],
  [{ type: Number }, "a type is a name"],
  [{ type: "string", shrot: "x" }, "did you mean short?"],
  [{ type: "string", skipInvalid: true }, 'there is no tag "skipInvalid" here'],
  [{ type: "string", hidden: "yes" }, "takes boolean, not string"],
  [{ type: "string", short: "ab" }, "must be one character"],
  [{ type: "string", long: "--x" }, "leave out dashes"],
  [{ type: "string", long: false }, 'add "short"'],
  [{ type: "string", required: "2" }, "needs a list"],
  [{ type: ["string"], required: "two" }, "is not a range"],
  [{ type: "counter", negatable: true }, "cannot empty a counter"],
  [{ type: "string", separator: "," }, "needs a list or a map"],
  [{ type: "string", envSeparator: "," }, "needs a list or a map"],
  [{ type: "string", min: 1 }, "needs a number or a date"],
  [{ type: "string", base: 16 }, "needs an integer type"],
  [{ type: "string", pattern: "(" }, "correct the pattern"],
  [{ type: "string", complete: "files" }, '"complete" takes'],
  [{ type: "string", choices: [] }, "is empty"],
  [{ type: "string", choices: [1] }, "a choice is not of type string"],
  [{ type: "uint8", base: 37 }, "from 2 to 36"],
  [{ type: "uint8", min: 2, max: 1 }, "swap them"],
  [{ type: "duration", min: "soon" }, 'min: "soon" is invalid'],
  [{ type: "boolean", optionalValue: "x" }, 'remove "optionalValue"'],
  [{ type: "uint8", initial: "80" }, "its initializer is not of type uint8"],
  [{ initial: [80] }, "its initializer is not a list of string"],
  [{ initial: new Map() }, "add a type tag"],
  [{ type: "string", secret: true, project: true }, `a "secret" cannot come from a project's file`],
  [{ type: "string", config: false, project: true }, '"project" needs a config key'],
  [{ type: "boolean", eager: true }, '"eager" needs a callback'],
  [{ type: "string", toString: "x" }, 'there is no tag "toString"'],
])("an option tagged %j", (tags, fix) => {
  const message = mistakeOf(declare({ options: { x: tags } }));
  expect(message).toMatch(/^Demo\.x: /);
  expect(message).toContain(fix);
});

const text = { type: "string" };
const list = { type: ["string"] };

test.each([
  [
    { options: { a: text, b: { ...text, aliases: ["bb", "z"] }, c: { ...text, short: "z" } } },
    "Demo.c: -z is already the name of Demo.b",
  ],
  [{ options: { color: { type: "boolean", negatable: true }, noColor: text } }, "Demo.noColor: --no-color is already"],
  [{ options: { host: text }, groups: { db: { options: { host: text } } } }, "Demo.db.host: --host is already"],
  [{ options: { ctx: text } }, 'Demo.ctx: Command uses the name "ctx"; rename the field and add { long: "ctx" }'],
  [
    { commands: { validate: {} } },
    'Demo.validate: Command uses the name "validate"; rename the field and add { name: "validate" }',
  ],
  [{ commands: { a: {}, b: { tags: { aliases: ["a"] } } } }, 'Demo.b: "a" is already the name of Demo.a'],
  [
    { commands: { a: { tags: { default: true } }, b: { tags: { default: true } } } },
    "Demo.b: Demo.a is already the default",
  ],
  [{ commands: { a: { tags: { name: "a b" } } } }, "Demo.a: a command's name or alias cannot be typed"],
  [{ commands: { a: { options: { deep: {} } } } }, "Demo.deep: its type is not known"],
  [{ slots: { a: list, b: text } }, 'Demo.b: the list "a" before it takes every spare word'],
  [{ slots: { a: { ...text, short: "a" } } }, 'Demo.a: there is no tag "short" here'],
  [{ slots: { a: { type: "counter" } } }, "Demo.a: a slot cannot be a counter"],
  [{ slots: { a: { ...text, required: true, skipInvalid: true } } }, 'Demo.a: "skipInvalid" needs'],
  [
    { slots: { a: { ...text, required: true, when: () => true } }, commands: { b: {} } },
    'Demo.a: "when" cannot decide',
  ],
  [{ groups: { g: { slots: { a: text } } } }, "Demo.a: a group cannot hold a slot"],
  [{ groups: { g: { tags: { prefix: "x" } } } }, 'Demo.g: there is no tag "prefix"'],
  [{ define: { descripton: "x" } }, 'Demo: there is no tag "descripton" here; did you mean description?'],
  [{ define: { output: "json" } }, 'Demo: the tag "output" takes object or function, not string'],
  [{ define: { output: { id: "number" } } }, 'Demo: "output" is not a schema'],
  [{ define: { output: class Issue {} } }, 'Demo: "output" is not a schema'],
  [{ define: { output: { "~standard": { vendor: "old" } } } }, "old schema that cannot produce JSON Schema"],
])("%j", (spec, message) => {
  expect(mistakeOf(declare(spec))).toContain(message);
});

test("a decorator in the wrong place", () => {
  class Static extends Command {
    @Option() static x = 1;
  }
  class Twice extends Command {
    @Option() @Positional() x = 1;
  }
  class Method extends Command {
    @Positional() x() {}
  }
  class Plain {}
  class NotCommand extends Command {
    @Subcommand(Plain) x;
  }
  class NotGroup extends Command {
    @Group(Method) x;
  }
  class Loop extends Command {}
  Subcommand(Loop)(Loop.prototype, "x");
  expect([Static, Twice, Method, NotCommand, NotGroup, Loop, Plain].map(mistakeOf)).toEqual([
    expect.stringMatching(/^Static.x: .*cannot be static/),
    expect.stringMatching(/^Twice.x: it has two decorators/),
    expect.stringMatching(/^Method.x: @Positional goes on a field/),
    expect.stringMatching(/^NotCommand.x: give @Subcommand a class that extends Command/),
    expect.stringMatching(/^NotGroup.x: Method is a command/),
    expect.stringMatching(/^Loop.x: Loop holds itself/),
    expect.stringMatching(/^Plain: the root must be/),
  ]);
  expect(() => Option(Twice.prototype, "y")).toThrow("Twice.y: write @Option() with its parentheses");
  expect(() => Option()(Twice)).toThrow("Twice: @Option goes on a field");
  expect(() => Define({})(Twice.prototype, "y")).toThrow("y: @Define goes on a class");
});

test("an undecorated field that takes one of Command's names", () => {
  class Clash extends Command {
    cleanup = true;
  }
  class Early extends Command {
    home = this.ctx.cwd;
  }
  expect(mistakeOf(Clash)).toContain('Clash.cleanup: Command uses the name "cleanup" for a hook');
  expect(mistakeOf(Early)).toContain("Early.ctx is only set during a run");
});

test.each([
  [{ nmae: "x" }, "did you mean name?"],
  [{ optionStyle: "posix" }, '"optionStyle" is'],
  [{ gracePeriod: -1 }, '"gracePeriod" is'],
  [{ theme: { title: "red" } }, 'there is no style "title"'],
])("the settings %j", (settings, message) => {
  expect(() => generate(declare({}), settings)).toThrow(message);
});

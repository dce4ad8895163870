import { bin, exec, project } from "#support/processes";

const ACCEPTED = `
import { Command, Define, Option, Positional, Subcommand, Group, type CustomType, type OptionTags, type PositionalTags } from "tagline";
import { z } from "zod";
enum Color { Red = "red", Blue = "blue" }
class Db { @Option() host = "x"; }
class Child extends Command { a = 1 }
class Other extends Command { b = 1 }
const pt: CustomType<{x:number}> = { name: "pt", parse: (t) => ({x: +t}) };
const Port = Option({ type: "uint16" });
const text: OptionTags<string, string> = { short: "a" };
const toggle: OptionTags<boolean, boolean> = { negatable: true };
const common: Omit<OptionTags, "type" | "choices" | "optionalValue"> = {};
const slot: Omit<PositionalTags, "type" | "choices"> = {};
const loose: OptionTags<any, any> = {};
const plain = { negatable: false, aliases: ["x"], env: "X" };
const Secret = (tags?: OptionTags<string, string>) => Option({ ...tags, secret: true });
class Sharing extends Command {
  @Option(text) a?: string;
  @Option({ ...text, hidden: true }) b = "";
  @Option(toggle) c?: boolean;
  @Option(common) d = false;
  @Option(plain) e = "";
  @Positional(slot) f = "";
  @Option(loose) h = "";
  @Secret() g = "";
}
class Grammar extends Command {
  @Option({ takes: "0-1", optionalValue: "all", negatable: true }) host?: string;
  @Option({ type: ["number"], takes: "2-2", dashValue: true, negatable: "nowhere" }) point!: number[];
  @Option({ type: { map: "string" }, delimiter: "=", csv: true, fromFile: true }) tag!: Map<string, string>;
  @Option({ requires: ["--host"], conflicts: ["-q"], env: ["A", "B"], aliases: ["x", { name: "y", hidden: true }] }) z = 1;
  @Positional({ afterDashes: true, required: "2+", csv: true }) command: string[] = [];
}
@Define({ description: "x" })
class Good extends Command {
  @Option({ short: "t", type: "duration", env: "T" }) timeout = 5_000;
  @Option() name!: string;
  @Option() maybe?: string;
  @Option() flag = false;
  @Option() names: string[] = [];
  @Option({ type: ["uint16"], validate: (p) => p > 0 }) ports!: number[];
  @Option({ validate: (s, c) => s.length > c.timeout }) s = "";
  @Option({ choices: ["a", "b"] }) u: "a" | "b" = "a";
  @Option({ choices: ["a", "b"] }) us!: ("a" | "b")[];
  @Option({ choices: Object.values(Color) }) c?: Color;
  @Option({ choices: [1, 2], type: "uint8" }) n?: 1 | 2;
  @Option({ type: { map: "integer" } }) m!: Map<string, number>;
  @Option({ type: "json" }) j: unknown;
  @Option({ type: "hex" }) h?: Uint8Array;
  @Option({ type: "counter" }) v = 0;
  @Option({ type: pt }) p?: { x: number };
  @Option({ type: [pt] }) ps!: { x: number }[];
  @Option({ type: { name: "x", parse: (t) => t.split(","), format: (v) => v.join() } }) csv?: string[];
  @Option({ type: z.enum(["x", "y"]) }) ze?: "x" | "y";
  @Option({ type: z.coerce.number() }) zn = 1;
  @Option({ type: "uint16" }) cb(port: number) { void port; }
  @Option() cb2() {}
  @Option({ type: "uint16" }) private priv = 1;
  @Port reused = 1;
  @Option() d?: Date;
  @Option({ choices: [1, 2] }) levels: number[] = [];
  @Option({ prompt: (c) => c.flag }) asked?: string;
  @Option({ complete: ({ command, word }) => [command.name + word] }) k?: string;
  @Positional({ when: (c) => c.maybe === undefined }) dest!: string;
  @Positional({ when: (c: Good) => c.flag }) dest2!: string;
  @Subcommand(Child) child?: Child;
  @Subcommand(Child) child2?: Command;
  @Subcommand(async () => ({ default: Child })) child3?: Child;
  @Group(Db) db!: Db;
  execute() { return this.priv; }
}
Option({ type: "uint16", validate: (n: number) => n > 1 })(Good.prototype, "x");
Positional({ type: ["string"], when: (c: Good) => c.flag })(Good.prototype, "x");
Subcommand(Child)(Good.prototype, "y"); Group(Db)(Good.prototype, "z"); Define({})(Good);
`;

const REFUSED = [
  ['@Option({ type: "uint16" }) name!: string;', "Type '\"uint16\"' is not assignable to type 'TypeTag<string>"],
  ["@Option() ports!: number[];", "a type tag, as in { type: ['integer'] }"],
  ['@Option({ short: "p" }) ports2!: number[];', "is not assignable to parameter"],
  ['@Option({ choices: ["a", "c"] }) u: "a" | "b" = "a";', "Type '\"c\"' is not assignable"],
  ['@Option() u2: "a" | "b" = "a";', "a choices tag"],
  ['@Option({ type: "string" }) list!: string[];', "TypeTag<string[]>"],
  ['@Option({ type: ["string"] }) one!: string;', "TypeTag<string>"],
  ['@Option({ type: "string" }) cb(n: number) { void n; }', "TypeTag<number>"],
  ['@Option({ shrot: "x" }) q = 1;', "Did you mean to write 'short'?"],
  ["@Subcommand(Other) child?: Child;", "'typeof Other' is not assignable"],
  ["@Group(Db) db!: Child;", "'typeof Db' is not assignable"],
  ["@Positional({ type: z.string() }) zn = 1;", "TypeTag<number>"],
  ['@Option({ type: "int64" }) big = 1;', "TypeTag<number>"],
  ["@Option() m!: Map<string, string>;", "a type tag, as in { type: { map:"],
  ['@Option({ validate: (text) => text > 1 }) s = "";', "Operator '>' cannot be applied"],
  ['@Positional({ when: (bad) => bad.absent }) w = "";', "Property 'absent' does not exist"],
  ['@Option bare = "";', "@Option(), with its parentheses"],
  ["@Option bareMethod() {}", "@Option(), with its parentheses"],
  ['@Positional bareSlot = "";', "@Positional(), with its parentheses"],
  ["@Positional() size?: { x: number };", "a custom type or a schema"],
  ['@Option({ takes: "1+" }) t1 = "";', `'"0-1" | "1-1"`],
  ['@Option({ takes: "2" }) t2 = [""];', "CountRange"],
  ['@Option({ takes: "0-1" }) t3 = false;', 'Needs<"a field that is no boolean">'],
  ["@Option({ dashValue: true }) t4 = false;", 'Needs<"a field that is no boolean">'],
  ['@Option({ short: "f", fromFile: true }) t5 = false;', 'Needs<"a field that is no boolean">'],
  ['@Positional({ required: true, csv: true }) t6 = "";', 'Needs<"a list or a map">'],
  ['@Option({ ...text, delimiter: "=" }) t7 = "";', 'Needs<"a map">'],
  ['@Option({ description: "x", negatable: true }) t8 = "";', "a field that may be undefined"],
  ['@Option({ requires: ["key"] }) t9 = "";', "`-${string}`"],
  ['@Option({ afterDashes: true }) t10 = "";', "'afterDashes' does not exist"],
];

describe.each([
  ["legacy", ["--experimentalDecorators"]],
  ["standard", []],
])("under %s decorators", (_, flags) => {
  const source = `${ACCEPTED}class Bad extends Command {\n${REFUSED.map(([line]) => line).join("\n")}\n}`;
  const firstRefused = ACCEPTED.split("\n").length + 1;
  let errors;
  beforeAll(() => {
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", ...flags, "main.ts"];
    const { stdout } = exec(bin("tsc"), options, { cwd: project({ "main.ts": source }, ["zod"]) });
    errors = stdout.split("\n").filter((line) => /^\S/.test(line));
  });
  const lineOf = (error) => Number(/^main\.ts\((\d+)/.exec(error)?.[1] ?? 0);

  test("tags that fit their fields compile, as do the package's own declarations", () => {
    expect(errors.filter((error) => lineOf(error) < firstRefused)).toEqual([]);
  });

  test.each(REFUSED.map((row, index) => [...row, index]))("%s does not", (_line, message, index) => {
    expect(errors.filter((error) => lineOf(error) === firstRefused + index)).toEqual([
      expect.stringContaining(message),
    ]);
  });
});

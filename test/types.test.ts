import { cpSync } from "node:fs";
import { join } from "node:path";
import { bin, exec, project, ROOT } from "#support/processes";

const ACCEPTED = `
import { Command, Define, Option, Positional, Subcommand, Group, type CustomType, type OptionTags, type PositionalTags } from "tagline";
import { callback, define, group, option, positional, subcommand } from "tagline";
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

class FromFile { @Option({ required: true }) file!: string; }
class FromUrl { url = option({ type: "url", required: true }); }
interface JsonSchema { type?: "array" | "object"; items?: JsonSchema }
declare const typed: JsonSchema;
declare const callable: { (data: unknown): unknown; "~standard": { jsonSchema: { output(): object } } };
declare const maybeTags: OptionTags<string, string> | undefined;
declare const anything: any;
const Hidden = (tags: Parameters<typeof Option>[0]) => Option({ ...tags, hidden: true });
const Generic = <Tags extends OptionTags<string, string>>(tags: Tags) => Option(tags);
class Newer extends Command {
  @Option({ optionalValue: true }) log?: string | true;
  @Option({ type: "path", takes: "0-1", optionalValue: true }) out?: string | true;
  @Option({ type: "integer", optionalValue: true }) depth?: number | true;
  @Option({ choices: ["a"], optionalValue: true }) pick?: "a" | true;
  @Option({ eager: true }) licence() {}
  @Hidden({}) @Generic({}) wrapped = "";
  @Option(maybeTags) maybe = "";
  @Option(anything) loose: number[] = [];
  @Group([FromFile, FromUrl], { required: true }) source!: FromFile | FromUrl;
  @Group([Db]) db?: Db;
  @Group(anything, anything) untyped!: Db;
  @Subcommand(Child, anything) a?: Child;
  @Subcommand(Child, { output: z.array(z.object({ id: z.number() })) }) b?: Child;
  @Subcommand(Child, { output: { type: "array", items: { type: "string" } } }) c?: Child;
  @Subcommand(Child, { output: typed }) d?: Child;
  @Subcommand(Child, { output: callable }) e?: Child;
}
`;

/** An initializer, and the type that its field must have. */
const INFERRED = [
  ["option()", "string | undefined"],
  ["option({ required: true, secret: true })", "string"],
  ['option({ short: "p", type: "uint16", default: 8080 })', "number"],
  ['option({ default: "x" })', "string"],
  ["option({ default: 1, validate: (n) => n > 0 })", "number"],
  ["option({ default: true, negatable: true })", "boolean"],
  ["option({ default: process.env.HOME })", "string | undefined"],
  ["option({ default: null })", "string | null"],
  ["option({ default: new Date() })", "Date"],
  ["option({ default: [] })", "string[]"],
  ["option({ default: [1, 2] })", "number[]"],
  ['option({ default: new Map([["a", 1]]) })', "Map<string, number>"],
  ['option({ choices: ["a", "b"] })', '"a" | "b" | undefined'],
  ['option({ choices: ["a", "b"], default: "a" })', '"a" | "b"'],
  ['option({ choices: ["a", "b"], default: ["a"] })', '("a" | "b")[]'],
  ['option({ type: ["string"], choices: ["a", "b"] })', '("a" | "b")[]'],
  ['option({ type: "uint8", choices: [1, 2], required: true })', "1 | 2"],
  ["option({ choices: Object.values(Color), default: Color.Red })", "Color"],
  ['option({ type: "boolean" })', "boolean"],
  ['option({ type: "boolean", default: undefined })', "boolean | undefined"],
  ['option({ type: "counter" })', "number"],
  ['option({ type: "json" })', "unknown"],
  ['option({ type: "url", validate: (url) => url.host !== "" })', "URL | undefined"],
  ['option({ type: ["uint16"], validate: (port) => port > 0, csv: true })', "number[]"],
  ['option({ type: { map: "duration" }, delimiter: "=" })', "Map<string, number>"],
  ["option({ type: pt })", "{ x: number } | undefined"],
  ["option({ type: [pt] })", "{ x: number }[]"],
  ['option({ type: { name: "n", parse: async (text) => text.length }, required: true })', "number"],
  ['option({ type: { name: "row", parse: (text) => text.split(",") } })', "string[] | undefined"],
  ['option({ type: z.enum(["x", "y"]), default: "x" })', '"x" | "y"'],
  ["option({ type: z.coerce.number(), validate: (n) => n > 0 })", "number | undefined"],
  ["option({ optionalValue: true })", "string | true | undefined"],
  ['option({ type: "uint16", optionalValue: true })', "number | true | undefined"],
  ['option({ default: "auto", optionalValue: "always" })', "string"],
  ['option({ default: "x", negatable: true })', "string | undefined"],
  ['option({ required: true, xor: "set" })', "string | undefined"],
  ["option({ required: Math.random() > 0.5 })", "string | undefined"],
  ["option({ ...sharedTags, default: 1 })", "number"],
  ['positional({ type: ["directory"], required: "1-2" })', "string[]"],
  ["positional({ required: true })", "string"],
  ["positional({ required: true, when: (command: Good) => command.flag })", "string | undefined"],
  ["positional({ default: 0, when: () => this.field1 !== undefined })", "number"],
  ['callback({ type: "uint8" }, (n) => n.toFixed())', "(value: number) => string"],
  ["callback({ eager: true }, () => {})", "() => void"],
  ['callback({ choices: ["a", "b"] }, (pick) => pick)', '(value: "a" | "b") => "a" | "b"'],
  ["callback({}, (text) => text.length)", "(value: string) => number"],
  ["subcommand(Child)", "Child | undefined"],
  ['subcommand(async () => ({ default: Child }), { description: "x" })', "Child | undefined"],
  ['group(Db, { namespace: "db" })', "Db"],
  ["group([FromFile, FromUrl], { required: true })", "FromFile | FromUrl"],
  ["group([Db])", "Db | undefined"],
];

const INFERRING = `
type Same<Wanted, Got> = 0 extends 1 & Got ? false : [Wanted, Got] extends [Got, Wanted] ? true : false;
const sharedTags = { short: "x", hidden: true };
export class Inferred extends Command {
  static tags = define({ description: "x" });
  url = option({ type: "url" }); distributes: Same<URL, Exclude<Inferred["url"], undefined>> = true;
${INFERRED.map(([code, type], index) => `  field${index} = ${code}; same${index}: Same<${type}, Inferred["field${index}"]> = true;`).join("\n")}
}
`;

const REFUSED = [
  ['@Option({ type: "uint16" }) name!: string;', "Type '\"uint16\"' is not assignable to type 'TypeTag<string>"],
  ["@Option() ports!: number[];", "a type tag, as in { type: ['integer'] }"],
  ['@Option({ short: "p" }) ports2!: number[];', "a type tag, as in { type: ['integer'] }"],
  ['@Option({ description: "x" }) u3: "a" | "b" = "a";', "a choices tag"],
  ['@Positional({ description: "x", type: "string" }) u4: "a" | "b" = "a";', "a choices tag"],
  ['@Option({ type: "int" }) int = 1;', `"integer"`],
  ['@Option({ short: "l" }) log?: string | true;', "optionalValue: true"],
  ["@Option({ optionalValue: true }) depth?: number | true;", "a type tag"],
  ['@Option({ optionalValue: true }) text = "";', "is not assignable to type 'string'"],
  ['@Option({ type: ["integer"], shrot: "x" }) q2: number[] = [];', "Did you mean to write 'short'?"],
  ["@Subcommand bareChild?: Child;", "@Subcommand(Child), with"],
  ['@Subcommand(Child, { descripton: "x" }) typo?: Child;', "Did you mean to write 'description'?"],
  ["@Subcommand(Child, { output: () => ({}) }) notSchema?: Child;", "is not assignable"],
  ["static A = (() => { @Define class A extends Command {} })();", "@Define({ … }), with its tags"],
  ["@Group bareGroup!: Db;", "@Group(Class), with"],
  ["@Group([FromFile, FromUrl]) source!: FromFile | FromUrl;", "{ required: true }, or a ?"],
  ["@Group([FromFile, FromUrl]) narrow?: FromFile;", "'typeof FromUrl' is not assignable"],
  ['f1 = option({ shrot: "x" });', "Did you mean to write 'short'?"],
  ['f2 = option({ type: "uint16", default: "80" });', "Type 'string' is not assignable to type 'number'"],
  ['f3 = option({ choices: ["a", "b"], default: "c" });', `Type '"c"' is not assignable`],
  ['f4 = option({ type: "strng" });', `Did you mean '"string"'?`],
  ['f5 = option({ type: "int" });', `"integer"`],
  ["f6 = option({ csv: true });", 'Needs<"a list or a map">'],
  ['f7 = option({ type: "uint8", choices: ["a"] });', "Type 'string' is not assignable to type 'number'"],
  ["f8: string = option();", "Type 'string | undefined' is not assignable to type 'string'"],
  ['f9 = positional({ short: "x" });', "'short' does not exist"],
  ['f10 = option({ type: ["string"], default: "a" });', "Type 'string' is not assignable"],
  ["f12 = callback({}, (n: number) => n);", "'(n: number) => number' is not assignable"],
  ["f11 = subcommand(Db);", "'typeof Db' is not assignable"],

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
  ['@Option({ takes: "0-1" }) t3 = false;', 'Needs<"a field that is not a boolean">'],
  ["@Option({ dashValue: true }) t4 = false;", 'Needs<"a field that is not a boolean">'],
  ['@Option({ short: "f", fromFile: true }) t5 = false;', 'Needs<"a field that is not a boolean">'],
  ['@Positional({ required: true, csv: true }) t6 = "";', 'Needs<"a list or a map">'],
  ['@Option({ ...text, delimiter: "=" }) t7 = "";', 'Needs<"a map">'],
  ['@Option({ description: "x", negatable: true }) t8 = "";', "a field that may be undefined"],
  ['@Option({ requires: ["key"] }) t9 = "";', "`-${string}`"],
  ['@Option({ afterDashes: true }) t10 = "";', "'afterDashes' does not exist"],
];

describe.each([
  ["legacy", ["--experimentalDecorators"]],
  ["standard", ["--skipLibCheck"]],
])("under %s decorators", (_, flags) => {
  const source = `${ACCEPTED}${INFERRING}class Bad extends Command {\n${REFUSED.map(([line]) => line).join("\n")}\n}`;
  const firstRefused = (ACCEPTED + INFERRING).split("\n").length + 1;
  let errors;
  beforeAll(() => {
    const options = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", ...flags, "main.ts"];
    const { stdout } = exec(bin("tsc"), options, { cwd: project({ "main.ts": source }, ["zod"]) });
    errors = stdout.split(/\n(?=\S)/).filter(Boolean);
  });
  const lineOf = (error) => Number(/^main\.ts\((\d+)/.exec(error)?.[1] ?? 0);

  test("tags that fit their fields compile, as do the package's own declarations", () => {
    expect(errors.filter((error) => lineOf(error) < firstRefused)).toEqual([]);
  });

  test.each(REFUSED.map((row, index) => [...row, index]))("%s gets one short error", (_line, message, index) => {
    expect(errors.filter((error) => lineOf(error) === firstRefused + index)).toEqual([
      expect.stringContaining(message),
    ]);
    expect(errors.find((error) => lineOf(error) === firstRefused + index).length).toBeLessThan(500);
  });
});

test("a library that exports classes without decorators can emit their declarations", () => {
  const cwd = project({ "library/main.ts": ACCEPTED + INFERRING }, ["zod"]);
  // A real copy, whose inner modules the compiler cannot name.
  for (const part of ["dist", "package.json"]) {
    cpSync(join(ROOT, part), join(cwd, "library/node_modules/tagline", part), { recursive: true });
  }
  const options = ["--declaration", "--emitDeclarationOnly", "--strict", "--skipLibCheck", "--module", "nodenext"];
  expect(exec(bin("tsc"), [...options, "library/main.ts"], { cwd })).toMatchObject({ status: 0, stdout: "" });
});

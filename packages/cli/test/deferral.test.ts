import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, exec, project, succeed } from "#support/processes";
import { built } from "./cli.js";

// Classes that can be put off, and one of each kind that cannot. `trace` shows whether a class was compiled up front.
const SOURCES = {
  "src/main.ts": `
    import { Command, Define, Option, Subcommand, run } from "tagline";
    import { Imported, Reflected } from "./more.js";
    const defined: string[] = [];
    const note = (name: string) => (defined.push(name), name);
    const register = (Class: { name: string }, _context?: unknown) => void defined.push("decorator");
    const SHORT = "x";
    const shared = { text: "before" };
    const list = ["a"];
    let mutable = "before";

    @Define({ aliases: ["inherited"], longDescription: "From the base" })
    abstract class Base extends Command { execute() { console.log(this.constructor.name, JSON.stringify(this), new Error().stack!.split("\\n")[1]!.includes("eval") ? "late" : "early"); } }
    abstract class Plain extends Command {}

    @Define({ name: "renamed", description: \`Short is \${SHORT}\`, examples: ["tool renamed"] })
    class Safe extends Base {
      static readonly LIMIT = 60 * 1000;
      @Option({ short: SHORT, choices: ["a", "b"], validate: (value) => value !== mutable }) pick = "a";
      limit = Safe.LIMIT;
    }
    class Leaf extends Plain { execute() { console.log(this.ctx.parent(Middle) instanceof Middle, where()); } }
    class Middle extends Plain { @Subcommand(Leaf) leaf?: Leaf; }
    const where = () => (new Error().stack!.split("\\n")[2]!.includes("eval") ? "late" : "early");

    class Block extends Plain { static { note("block"); } }
    class Field extends Plain { static id = note("field"); }
    class Computed extends Plain { [note("computed")]() {} }
    class Call extends Plain { @Option({ description: note("call") }) a = ""; }
    @register class Decorated extends Plain {}
    @Define({ description: mutable }) class Mutable extends Plain {}
    @Define({ description: shared.text }) class Property extends Plain {}
    class Spread extends Plain { @Option({ choices: [...list] }) a = "a"; }
    mutable = shared.text = "after";
    list.push("late");

    class Tool extends Command {
      ${["Safe", "Middle", "Block", "Field", "Computed", "Call", "Decorated", "Mutable", "Property", "Spread", "Imported", "Reflected"].map((name) => `@Subcommand(${name}) ${name.toLowerCase()}?: ${name};`).join("\n")}
      execute() {
        const modules = [this.ctx.program.find("renamed").options.length, this.ctx.program.find("spread").options[0]!.choices];
        console.log(defined.join(), JSON.stringify(modules), typeof Reflected);
      }
    }
    await run(Tool, { name: "tool" });`,
  "src/more.ts": `
    import { Command } from "tagline";
    export class Imported extends Command { execute() { console.log(new Error().stack!.split("\\n")[1]!.includes("eval") ? "late" : "early"); } }
    export class Reflected extends Command { execute() { console.log(new Error().stack!.split("\\n")[1]!.includes("eval") ? "late" : "early"); } }`,
};

describe.each([
  ["legacy", { experimentalDecorators: true, emitDecoratorMetadata: true }],
  ["standard", {}],
])("under %s decorators", (_, options) => {
  let cwd;
  beforeAll(() => {
    const compilerOptions = {
      target: "ES2022",
      module: "NodeNext",
      rootDir: "src",
      outDir: "lib",
      skipLibCheck: true,
      ...options,
    };
    cwd = built(project({ ...SOURCES, "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }) }));
    succeed(bin("tsc"), [], { cwd });
  });
  const run = (line) => succeed(join(cwd, "dist/tool"), line.split(" ").filter(Boolean));

  test.each(["", "--help", "renamed --help", "inherited -x b", "middle leaf", "imported"])(
    "tool %s does what tsc's output does",
    (line) => {
      expect(run(line).replace(/late\n$/, "early\n")).toBe(
        succeed("node", ["lib/main.js", ...line.split(" ").filter(Boolean)], { cwd }),
      );
    },
  );

  test("effects and reads of changing values stay where they were written", () => {
    expect(run("")).toBe('block,field,computed,call,decorator [1,["a"]] function\n');
    expect(run("--help")).toMatch(/mutable +before\n +property +before/);
  });

  test("a class that is only mounted is compiled late, and one that is also used is not", () => {
    expect([run("middle leaf"), run("imported"), run("reflected")]).toEqual(["true late\n", "late\n", "early\n"]);
  });
});

test("many like classes share their text, and still run, with their aliases and their output in order", () => {
  const numbers = Array.from({ length: 120 }, (_, index) => index);
  const cwd = project({
    "src/main.ts": `
      import { Command, Define, Subcommand, run } from "tagline";
      ${numbers
        .map(
          (n) => `@Define({ aliases: ["a${n}"] }) class C${n} extends Command {
        pad = "${"*/".repeat(2000)}";
        execute() { this.ctx.stdout.write("${n} "); console.log(this.pad.length); this.ctx.stdout.write(Buffer.from("end")); return this.ctx.stdout.write("!") ? 0 : 1; }
      }`,
        )
        .join("\n")}
      class Tool extends Command { ${numbers.map((n) => `@Subcommand(C${n}, { hidden: ${n === 1} }) c${n}?: C${n};`).join("\n")} }
      await run(Tool);`,
  });
  const tool = join(built(cwd), "dist/tool");
  expect(readFileSync(tool, "utf8").split("this.pad.length").length).toBeLessThan(10);
  expect([succeed(tool, ["c0"]), succeed(tool, ["a119"])]).toEqual(["0 4000\nend!", "119 4000\nend!"]);
  expect(succeed(tool, ["--help"])).toMatch(/c0, a0\n +c2, a2\n/);
  expect(exec("sh", ["-c", '"$0" c0 > /dev/full', tool])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("ENOSPC"),
  });
});

test("tables of subcommands keep order, overrides, defaults, groups and abbreviations", () => {
  const names = ["One", "Two", "Old", "Fresh", "Fallback", "Grouped", "Last", "Helper"];
  const compilerOptions = { target: "ES2022", module: "NodeNext", experimentalDecorators: true, skipLibCheck: true };
  const cwd = project({
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "src/main.ts": `
      import { Command, generate, Group, Option, Subcommand, run } from "tagline";
      ${names.map((name) => `class ${name} extends Command { @Option() speed = 1; execute() { console.log("${name}", JSON.stringify(this.ctx.parent(Tool))); } }`).join("\n")}
      class Count extends Command {
        static runs = 0;
        async execute(): Promise<void> { console.log(++Count.runs); if (Count.runs < 2) await generate(Tool).run(["count"]); }
      }
      class More { @Subcommand(Grouped) grouped?: Command; }
      class Base extends Command { @Subcommand(Old) swap?: Command; }
      class Inner extends Base { @Subcommand(Fresh) swap?: Command = undefined; }
      class Tool extends Command {
        @Subcommand(One, { aliases: ["1", "é"] }) oneWord?: Command;
        @Subcommand(Two) two?: Command;
        @Subcommand(Fallback, { default: true }) fallback?: Command;
        @Group(More, { title: "More" }) more!: More;
        @Subcommand(Inner) inner?: Command;
        @Subcommand(Count) count?: Command;
        @Subcommand(Last) last?: Command;
        @Subcommand(Helper) help?: Command;
      }
      await run(Tool, { abbreviations: true });`,
  });
  built(cwd);
  succeed(bin("tsc"), [], { cwd });
  expect(readFileSync(join(cwd, "dist/tool"), "utf8")).toContain(" two =1");
  for (const argv of [
    [],
    ["one-word"],
    ["é"],
    ["tw"],
    ["grouped"],
    ["inner", "swap"],
    ["last"],
    ["help"],
    ["-h"],
    ["--tagline-complete", "--sp"],
    ["count"],
    ["lsat"],
    ["=1"],
    ["1 é"],
    [""],
  ]) {
    expect([argv, exec("dist/tool", argv, { cwd })]).toEqual([argv, exec("node", ["src/main.js", ...argv], { cwd })]);
  }
});

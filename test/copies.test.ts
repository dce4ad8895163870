// A library of base classes or plugins may bring its own copy of tagline.
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, exec, project, ROOT, succeed } from "#support/processes";
import { released } from "#support/released";

const LIBRARY = `
  import { Command, CommandError, Define, Group, Option, Plugin, service, Subcommand, UsageError } from "tagline";
  import { runConsole, switchMenu } from "tagline/console";
  import { LogOptions } from "tagline/log";
  export { Command, CommandError, generate, UsageError } from "tagline";
  export { LogOptions } from "tagline/log";
  export { argFiles } from "tagline/plugins";
  export { check, invoke } from "tagline/testing";

  export const clock = service("clock", () => "noon");
  export class Database { @Option() host = "localhost"; @Option() port!: number; }
  @Define({ description: "From the base" })
  export abstract class Base extends Command {
    @Option({ short: "r" }) retries!: number;
    @Option({ secret: true }) token = "";
    @Group(LogOptions) log!: LogOptions;
  }
  export class Refused extends CommandError {}
  export class Fail extends Command {
    @Option() usage = false;
    execute() {
      if (this.usage) throw new UsageError("not like that", { hint: "like this" });
      throw new Refused("refused", { kind: "refused", exitCode: 7, hint: "ask again" });
    }
  }
  export class Shell extends Command {
    execute() { return runConsole({ menus: { main: { root: Menu }, other: { root: Menu } } }, this.ctx); }
  }
  class Use extends Command { execute() { switchMenu(this.ctx, "other"); this.ctx.stdout.write("switched\\n"); } }
  class Menu extends Command { @Subcommand(Use) use?: Use; @Subcommand(Fail) fail?: Fail; }
  export class Trace extends Plugin {
    @Option() trace = false;
    around(next: () => Promise<number>) {
      if (this.trace) this.ctx.stderr.write("trace " + this.ctx.path.join(" ") + "\\n");
      return next();
    }
  }`;

const PROGRAM = `
  import { Command, CommandError, Group, Option, run, Subcommand, UsageError } from "tagline";
  import { runConsole } from "tagline/console";
  import { check, invoke } from "tagline/testing";
  import * as library from "library";

  class Show extends library.Base {
    @Option() own!: number;
    @Group(library.Database, { namespace: "db" }) db!: library.Database;
    execute() {
      this.log.logger.debug("using {text}", { text: this.token });
      console.log(JSON.stringify([this.retries, this.own, this.db.host, this.db.port, this.ctx.get(library.clock)]));
    }
  }
  class Own extends Command { execute() { throw new UsageError("mine"); } }
  class Clash extends library.Base { @Option({ short: "r" }) recurse = false; execute() {} }
  class Shell extends Command { execute(): Promise<number> { return runConsole({ menus: { main: { root: Tool } } }, this.ctx); } }
  class Probe extends Command {
    async execute() {
      const [mine, theirs] = [await invoke(Tool, ["fail"]), await library.invoke(Tool, ["own"])];
      console.log(JSON.stringify({
        isOneCopy: Command === library.Command,
        mine: [mine.exitCode, mine.error instanceof CommandError, mine.error instanceof library.Refused, mine.error instanceof UsageError],
        theirs: [theirs.exitCode, theirs.error instanceof library.UsageError, theirs.error instanceof library.CommandError],
        isSubclass: new CommandError("") instanceof library.Refused,
        captured: (await library.invoke(Tool, ["show", "-r1"])).stdout + (await invoke(Tool, ["show", "-r2"])).stdout,
        mistakes: [await check(Tool), await library.check(Tool), await check(Clash), await library.check(Clash)].map((list) => list.length),
      }));
    }
  }
  class Tool extends Command {
    @Subcommand(Show) show?: Show;
    @Subcommand(Own) own?: Own;
    @Subcommand(Probe) probe?: Probe;
    @Subcommand(Shell) shell?: Shell;
    @Subcommand(library.Shell) theirShell?: library.Shell;
    @Subcommand(library.Fail) fail?: library.Fail;
    @Subcommand(async () => (await import("library")).Fail) lazy?: Command;
  }
  await run(Tool, { name: "tool", plugins: [library.Trace, library.argFiles()] });`;

const COMPILER_OPTIONS = {
  target: "ES2022",
  module: "NodeNext",
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
const tsconfig = (file, more = {}) =>
  JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, ...more }, files: [file] });

/** A project whose `library` has the tagline of that folder to itself. `first.js` loads the library's copy first. */
function projectWithCopy(source, files) {
  const cwd = project({
    "node_modules/library/package.json": '{ "name": "library", "type": "module", "exports": "./index.js" }',
    "first.js": 'import "library"; import "./main.js";',
    ...files,
  });
  const copy = join(cwd, "node_modules/library/node_modules/tagline");
  cpSync(join(source, "dist"), join(copy, "dist"), { recursive: true });
  // TypeScript takes two packages of one name and version for the same.
  const manifest = { ...JSON.parse(readFileSync(join(source, "package.json"), "utf8")), version: "0.0.1" };
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest));
  mkdirSync(join(copy, "node_modules"));
  symlinkSync(join(ROOT, "node_modules/@logtape"), join(copy, "node_modules/@logtape"));
  return cwd;
}

describe("two copies work together", () => {
  let cwd;
  beforeAll(() => {
    cwd = projectWithCopy(ROOT, {
      "node_modules/library/src/index.ts": LIBRARY,
      "node_modules/library/tsconfig.json": tsconfig("src/index.ts", {
        declaration: true,
        rootDir: "src",
        outDir: ".",
      }),
      "main.ts": PROGRAM,
      "tsconfig.json": tsconfig("main.ts"),
      words: "-r 4",
    });
    for (const folder of ["node_modules/library", "."]) succeed(bin("tsc"), ["-p", folder], { cwd });
    succeed("node", [join(ROOT, "dist/tagline.cjs"), "build", "main.ts"], { cwd });
  }, 180_000);

  describe.each(["main.js", "first.js", "dist/tool"])("in %s", (file) => {
    const tool = (line, input = "") => exec("node", [file, ...line.split(" ")], { cwd, input });

    test("a base class, a group, a service and plugins, with the types that the compiler emitted", () => {
      expect(tool("show @words --own 5 --db.host h --db.port 6 --trace")).toMatchObject({
        stdout: '[4,5,"h",6,"noon"]\n',
        stderr: "trace show\n",
      });
      expect(tool("show --help").stdout).toMatch(/^From the base\n.*--retries.*--db\.port.*--trace/s);
    });

    test("LogOptions writes records, and masks secrets", () => {
      const { stderr } = tool("show --token hunter2hunter2 --log-level debug --log-format json");
      expect(stderr).toMatch(/^\{.*"DEBUG".*using/);
      expect(stderr).not.toContain("hunter2");
    });

    test("errors keep their exit codes, hints and usage", () => {
      expect(tool("lazy")).toMatchObject({ status: 7, stderr: "error: refused\nhint: ask again\n" });
      expect(tool("fail --usage")).toMatchObject({
        status: 2,
        stderr: expect.stringMatching(/^error: not like that\nhint: like this\n\nUsage: tool fail /),
      });
    });

    test("instanceof, and either copy's invoke and check", () => {
      expect(JSON.parse(tool("probe").stdout)).toEqual({
        isOneCopy: file === "dist/tool", // The build keeps only the copy that it belongs to.
        mine: [7, true, true, false],
        theirs: [2, true, false],
        isSubclass: false,
        captured: '[1,null,"localhost",null,"noon"]\n[2,null,"localhost",null,"noon"]\n',
        mistakes: [0, 0, 1, 1],
      });
    });

    test("either copy's console", () => {
      expect(tool("shell", "show -r 3\nfail\n")).toMatchObject({ status: 7, stdout: expect.stringMatching(/^\[3,/) });
      expect(tool("their-shell", "use\nfail\n")).toMatchObject({ status: 7, stdout: "switched\n" });
    });
  });
});

// The first release keeps its records to itself, so its options would vanish unless it were refused.
describe("a copy of the first release is refused, with the reason", () => {
  const USES = {
    "as the root": "run(library.Child)",
    "as a base class": "run(class Tool extends library.Child {})",
    "as a subcommand": "run(holding(Subcommand(library.Child)))",
    "as a lazy subcommand": "run(holding(Subcommand(async () => library.Child)))",
  };
  let cwd;
  beforeAll(() => {
    cwd = projectWithCopy(released(), {
      "node_modules/library/index.js": `
        import { Command, Option } from "tagline";
        export { LogOptions } from "tagline/log";
        export class Child extends Command { execute() {} }
        export class Database { host = "localhost"; }
        Option()(Database.prototype, "host");`,
      "main.js": `
        import { Command, Group, run, Subcommand } from "tagline";
        import * as library from "library";
        function holding(decorator) {
          class Tool extends Command { execute() {} }
          decorator(Tool.prototype, "field");
          return Tool;
        }
        const uses = { ${Object.entries(USES).map(([name, code]) => `"${name}": () => ${code}`)} };
        await uses[process.env.USE]();`,
    });
  }, 180_000);

  test.each(Object.keys(USES))("%s", (USE) => {
    const args = USE.includes("subcommand") ? ["field"] : [];
    for (const file of ["main.js", "first.js"]) {
      expect(exec(process.execPath, [file, ...args], { cwd, env: { USE } })).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(/^error: DefinitionError: .*older copy/),
      });
    }
  });
});

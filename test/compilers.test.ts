import { bin, exec, project, succeed } from "#support/processes";

const SOURCES = {
  "main.ts": `
    import { Command, Define, Group, Option, Positional, Subcommand, run } from "tagline";
    class Database { @Option() host = "localhost"; }
    @Define({ required: true })
    abstract class Base extends Command {
      @Option({ short: "t", type: "duration" }) timeout = 5_000;
      @Positional({ type: "string" }) host!: string;
    }
    class Scan extends Base {
      seen: number[] = [];
      @Option({ type: "uint8" }) see(n: number) { this.seen.push(n); }
      @Positional({ type: ["uint16"] }) ports!: number[];
      execute() { console.log(JSON.stringify([this.timeout, this.host, this.ports, this.seen, this.ctx.parent(Tool).db.host])); }
    }
    class Untagged extends Command {
      @Option() port!: number;
      @Option() see(n: number) { console.log(typeof n); }
      execute() { console.log(typeof this.port); }
    }
    class Tool extends Command {
      @Group(Database, { namespace: "db" }) db!: Database;
      @Subcommand(Scan) scan?: Scan;
      @Subcommand(Untagged) untagged?: Untagged;
      @Subcommand(() => import("./lazy.js")) lazy?: Command;
    }
    void run(Tool);`,
  "lazy.ts": `
    import { Command, Positional } from "tagline";
    export default class extends Command { @Positional() word = ""; execute() { console.log(this.word); } }`,
};

const LEGACY = { experimentalDecorators: true };
const METADATA = { ...LEGACY, emitDecoratorMetadata: true };

const COMPILERS = {
  tsc: (cwd) => (succeed(bin("tsc"), [], { cwd }), ["node", "main.js"]),
  tsx: () => [bin("tsx"), "main.ts"],
  esbuild(cwd, type) {
    const format = `--format=${type === "module" ? "esm" : "cjs"}`;
    succeed(bin("esbuild"), ["main.ts", "--bundle", "--platform=node", "--target=node20", format, "--outfile=out.js"], {
      cwd,
    });
    return ["node", "out.js"];
  },
};

function expectWorks([command, file], cwd, knowsTypes) {
  const run = (line) => exec(command, [file, ...line.split(" ")], { cwd });
  expect(run("scan a 1 2 -t 1s --see 3 --see=4 --db.host b")).toMatchObject({
    stdout: '[1000,"a",[1,2],[3,4],"b"]\n',
    stderr: "",
  });
  expect(run("lazy word").stdout).toBe("word\n");
  expect(run("untagged --port 1 --see 2")).toMatchObject(
    knowsTypes
      ? { stdout: "number\nnumber\n" }
      : { status: 1, stderr: expect.stringMatching(/Untagged\.(port|see): its type is not known; add a type tag/) },
  );
}

function prepared(options, type, first = "", libraries = []) {
  const compilerOptions = { target: "ES2022", module: "NodeNext", strict: true, skipLibCheck: true, ...options };
  const main = { "main.ts": first ? SOURCES["main.ts"].replace(/.*from "tagline";/, first) : SOURCES["main.ts"] };
  return project(
    {
      ...SOURCES,
      ...main,
      "package.json": JSON.stringify({ type }),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    },
    libraries,
  );
}

test.each([
  ["tsc", "module", METADATA],
  ["tsc", "commonjs", { ...METADATA, useDefineForClassFields: false }],
  ["tsc", "module", LEGACY],
  ["tsc", "module", {}],
  ["esbuild", "module", LEGACY],
  ["esbuild", "commonjs", {}],
  ["tsx", "commonjs", LEGACY],
  ["tsx", "module", {}],
])("one program, by %s as %s with %j", (compiler, type, options) => {
  const cwd = prepared(options, type);
  expectWorks(COMPILERS[compiler](cwd, type), cwd, "emitDecoratorMetadata" in options);
});

test.each(['import "reflect-metadata"; $&', '$& import "reflect-metadata";'])(
  "beside reflect-metadata: %s",
  (imports) => {
    const probe =
      'class P { @((..._: unknown[]) => {}) a!: Date; } if (Reflect.getMetadata("design:type", P.prototype, "a") !== Date) throw 1;';
    const cwd = prepared(METADATA, "module", imports + probe, ["reflect-metadata"]);
    expectWorks(COMPILERS.tsc(cwd), cwd, true);
  },
);

test("plain JavaScript, with one copy of each class for import and require", () => {
  const cwd = project({
    "child.cjs": `
      const { Command, Define, Option, UsageError } = require("tagline");
      class Child extends Command { count = 1; execute() { throw new UsageError("count is " + this.count); } }
      Option({ short: "c" })(Child.prototype, "count");
      Define({ name: "kid" })(Child);
      module.exports = Child;`,
    "main.js": `
      import { Command, Subcommand, run } from "tagline";
      import Child from "./child.cjs";
      class Tool extends Command {}
      Subcommand(Child)(Tool.prototype, "child");
      await run(Tool);`,
  });
  expect(exec("node", ["main.js", "kid", "-c2"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: count is 2\n/),
  });
});

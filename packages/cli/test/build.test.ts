import { copyFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { exec, project, ROOT, scratch, succeed } from "#support/processes";
import { built, contents, entryIn, tagline } from "./cli.js";

const SOURCES = {
  "src/main.ts": `
    import { writeFileSync } from "node:fs";
    import { Command, Group, Option, Subcommand, run } from "tagline";
    import { LogOptions } from "tagline/log";
    import type { Port } from "./port.js";
    class Show extends Command {
      @Option({ description: "番号" }) port!: Port;
      execute() {
        this.ctx.parent(Tool).log.logger.info("shown");
        console.log(JSON.stringify([this.port, this.constructor.name, import.meta.url, "é */ *\\\\/"]));
      }
    }
    class Tool extends Command {
      @Group(LogOptions) log!: LogOptions;
      @Subcommand(Show) show?: Show;
      @Subcommand(() => import("./lazy.js")) lazy?: Command;
      preRun() { writeFileSync("ran", ""); }
    }
    setInterval(() => {}, 1000).unref();
    await run(Tool, { name: "tool", version: "2.0.0", config: true });`,
  "src/port.ts": "export type Port = number;",
  "src/lazy.ts": `
    import { Command } from "tagline";
    const { z } = await import("zod");
    console.log("loaded");
    export default class extends Command { execute() { console.log(z.string().parse("lazy")); } }`,
};

describe("a program with no tsconfig", () => {
  let source;
  beforeAll(() => void (source = built(project(SOURCES, ["zod"]))));

  function copied(files = {}) {
    const cwd = scratch(files);
    copyFileSync(join(source, "dist/tool"), join(cwd, "tool"));
    return cwd;
  }

  test("gives these files, and runs no command", () => {
    expect(contents(join(source, "dist")).map(([path]) => path)).toEqual([
      ...["bash", "fish", "zsh"].map((shell) => `/completions/tool.${shell}`),
      ...["tool-lazy", "tool-show", "tool"].map((page) => `/man/${page}.1`),
      "/package.json",
      "/tool",
    ]);
    expect(existsSync(join(source, "ran"))).toBe(false);
  });

  test.each(["commonjs", "module"])("runs alone, and through a link, below a package of type %s", (type) => {
    const cwd = copied({ "package.json": JSON.stringify({ type }) });
    symlinkSync("tool", join(cwd, "link"));
    const { stdout, stderr } = exec("./link", ["show", "--port", "80"], { cwd });
    expect(JSON.parse(stdout)).toEqual([80, "Show", pathToFileURL(join(cwd, "tool")).href, "é */ *\\/"]);
    expect(stderr).toMatch(/^\S+ INFO {2}shown\n$/);
    expect(succeed("./tool", ["lazy"], { cwd })).toBe("loaded\nlazy\n");
  });

  test.each([
    ["c.toml", "[show]\nport = 81"],
    ["c.yaml", "show:\n  port: 81"],
    ["c.json", '{ "show": { "port": 81 } }'],
    ["c.conf", "[show]\nport=81"],
  ])("reads %s", (file, text) => {
    expect(succeed("./tool", ["show", "--config", file], { cwd: copied({ [file]: text }) })).toMatch(/^\[81,/);
  });

  test("has help, colour, errors and completion inside", () => {
    const cwd = copied();
    expect(succeed("./tool", ["--help"], { cwd, env: { PATH: process.env.PATH, FORCE_COLOR: "1" } })).toContain(
      "\x1b[1mUsage:",
    );
    expect(exec("./tool", ["shwo"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("did you mean show?"),
    });
    expect(succeed("./tool", ["show", "--help"], { cwd })).toContain("番号");
    expect(succeed("./tool", ["completion", "fish"], { cwd })).toContain("complete");
  });

  test("carries its licences, and no path of the machine that built it", () => {
    const text = readFileSync(join(source, "dist/tool"), "utf8");
    for (const name of ["zod", "yaml", "tagline"]) expect(text).toMatch(new RegExp(`^${name}( [\\d.]+)?\\n\\n`, "m"));
    expect([text.includes(source), text.includes(ROOT)]).toEqual([false, false]);
  });
});

test("the project's tsconfig is followed: CommonJS, standard decorators, paths, imports and lines", () => {
  const cwd = project({
    "package.json": '{ "imports": { "#lib/*": "./lib/*.js" } }',
    "src/line.ts":
      "enum Padding { A, B }\nexport const line = /line\\.ts:\\d+/.exec(new Error(Padding[0]).stack!)?.[0];",
    "tsconfig.json": Buffer.from('\ufeff{ // a comment\r\n "extends": "./base.json", }', "utf16le"),
    "base.json": JSON.stringify({
      compilerOptions: {
        module: "NodeNext",
        target: "ESNext",
        paths: { "@/*": ["./src/*"] },
        composite: true,
        outDir: "lib",
        rootDir: "src",
      },
    }),
    "src/word.ts": 'export const enum Word { Hello = "hello" }',
    "src/main.ts": `
      import { Command, Option, run } from "tagline";
      import { Word } from "@/word";
      import { line } from "#lib/line";
      class MyTool extends Command { @Option() word: string = Word.Hello; execute() { console.log(this.word, __filename.endsWith("my-tool"), line); } }
      void run(MyTool);`,
  });
  expect(succeed("dist/my-tool", [], { cwd: built(cwd) })).toBe("hello true line.ts:2\n");
  expect(existsSync(join(cwd, "dist/package.json"))).toBe(false);
});

test("a native addon is refused until it is left external", () => {
  const cwd = project({
    "node_modules/addon/index.js": 'module.exports = process.env.NATIVE ? require("./addon.node") : "from outside";',
    "node_modules/addon/addon.node": "",
    "src/main.js": `
      import text from "addon";
      import { Command, run } from "tagline";
      await run(class Tool extends Command { execute() { console.log(text); } });`,
  });
  expect(tagline(cwd, "build", "src/main.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("--external"),
  });
  built(cwd, "--external", "addon");
  writeFileSync(join(cwd, "node_modules/addon/index.js"), 'module.exports = "changed";');
  expect(succeed("dist/tool", [], { cwd })).toBe("changed\n");
});

test("old CommonJS, UMD, main guards and Node's flags work as they do from the source", () => {
  const guard = 'import { fileURLToPath } from "node:url"; if (process.argv[1] === fileURLToPath(import.meta.url))';
  const cwd = project(
    {
      "node_modules/old/package.json": "{}",
      "node_modules/old/index.js":
        'leaked = "\\101"; try { require("absent"); } catch (e) {} this.text = leaked + require("./more");',
      "node_modules/old/more.js": "with (Math) module.exports = max(1, 2);",
      "src/helper.js": `${guard} console.log("the helper ran");`,
      "src/main.js": `#!/usr/bin/env -S node --no-warnings
        import { parse } from "jsonc-parser";
        import { text } from "old";
        import { Command, run } from "tagline";
        import "./helper.js";
        class Tool extends Command { execute() { console.log(text, parse("[3,]")[0], process.execArgv.join()); } }
        ${guard} await run(Tool);`,
    },
    ["jsonc-parser"],
  );
  expect(succeed("dist/tool", [], { cwd: built(cwd) })).toBe("A2 3 --no-warnings\n");
});

const IMPORTS = 'import { Command, Option, option, run, subcommand } from "tagline";';

test.each([
  [
    "a type error",
    { "src/main.ts": `${IMPORTS}\nclass T extends Command { @Option({ type: "uint16" }) a = ""; } await run(T);` },
    /src\/main.ts\(2,\d+\): error TS2322/,
  ],
  [
    "a definition error in a lazy command",
    {
      "src/main.js": `${IMPORTS} class T extends Command { deep = subcommand(() => import("./deep.js")); } await run(T);`,
      "src/deep.js": `${IMPORTS} export default class Deep extends Command { a = option({ short: "ab" }); b = option({ long: false }); }`,
    },
    /Deep.a: .*\nDeep.b: /,
  ],
  [
    "a lazy command that imports the entry",
    {
      "src/main.js": `${IMPORTS} export class T extends Command { kid = subcommand(() => import("./kid.js")); } await run(T);`,
      "src/kid.js": `${IMPORTS} import { T } from "./main.js"; export default class extends Command { execute() { this.ctx.parent(T); } }`,
    },
    /cannot import the file that awaits run/,
  ],
  [
    "a computed import that matches no file",
    { "src/main.js": "await import(`./loc/${Date.now()}.js`); export {};", "src/other/en.js": "export {};" },
    /did not match any files/,
  ],
  ["an entry that never calls run", { "src/main.js": "export {};" }, /without calling run\nhint/],
  [
    "an entry that throws",
    { "src/main.js": 'throw new Error("no database"); export {};' },
    /^error: .*\nError: no database\nhint: .*--external\n$/,
  ],
  [
    "a broken tsconfig",
    { "src/main.ts": "", "tsconfig.json": '{ "compilerOptions": { "strcit": true } }' },
    /tsconfig.json.*strcit/,
  ],
  [
    "an import of broken JSON",
    { "src/main.js": 'import "./data.json" with { type: "json" };', "src/data.json": '{ "a": 1, }' },
    /SyntaxError: src\/data.json: .*position 10/,
  ],
  [
    "a broken package.json",
    { "src/main.js": "export {};", "src/package.json": '{ "a": 1, }' },
    /cannot read .*package.json: .*position 10/,
  ],
  [
    "a name that is a path",
    { "src/main.js": `${IMPORTS} await run(class extends Command {}, { name: "../up" });` },
    /cannot be the executable's file name/,
  ],
])("%s fails the build, which writes nothing", (_, files, report) => {
  const cwd = project(files);
  expect(tagline(cwd, "build", entryIn(cwd))).toMatchObject({ status: 1, stderr: expect.stringMatching(report) });
  expect(existsSync(join(cwd, "dist"))).toBe(false);
});

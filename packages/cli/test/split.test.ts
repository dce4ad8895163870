import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLEAN_ENV, exec, project, ROOT, succeed } from "#support/processes";
import { sourceDate } from "../src/date.js";
import { built, contents, tagline } from "./cli.js";

const command = (name, tags, more = "") => `
  import { Command, Define, Option } from "tagline";
  import { Name, TEXTS } from "./constants.js";
  import { Tool } from "./tool.js";
  ${more}
  console.log("loaded ${name}");
  @Define(${tags})
  export class ${name} extends Command { @Option() flag = false; execute() { console.log("ran", this.ctx.parent(Tool).verbose); } }`;

const sources = (compilerOptions, type, slow) => ({
  "package.json": JSON.stringify({ type }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: { target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true, ...compilerOptions },
  }),
  "src/constants.ts": 'export enum Name { Scan = "look" }\nexport const TEXTS = { scan: "Scan " + "it" };',
  "src/scan.ts": command("Scan", '{ name: Name.Scan, aliases: ["s"], description: TEXTS.scan, footer: String(1) }'),
  "src/slow.ts": command("Slow", '{ description: "Waits" }', slow),
  "src/varied.ts": command("Varied", '{ description: process.env["SAY"] }'),
  "src/bare.ts": command("Bare", "{}"),
  "src/used.ts": command("Used", "{}"),
  "src/tool.ts": `
    import { Command, Option, Subcommand as Child } from "tagline";
    import "./bare.js";
    ${["Bare", "Scan", "Slow", "Used", "Varied"].map((name) => `import { ${name} } from "./${name.toLowerCase()}.js";`).join("\n")}
    export class Tool extends Command {
      @Option() verbose = false;
      @Child(Bare) bare?: Bare;
      @Child(Scan) scan?: Scan;
      @Child(Slow, { aliases: ["w"] },) slow?: Slow;
      @Child(Used) used?: Used;
      @Child(Varied) varied?: Varied;
      preRun() { void (this.used instanceof Used); }
    }`.replaceAll(type === "module" ? "\0" : /(Subcommand as )?Child/g, "Subcommand"),
  "src/main.ts": `
    import { generate, run } from "tagline";
    import { Tool } from "./tool.js";
    if (process.env["FIND"]) console.log(generate(Tool).find("look")!.options[0]!.field);
    else void run(Tool, { name: "tool" });`,
});

const LEGACY = { experimentalDecorators: true, emitDecoratorMetadata: true };

describe.each([
  ["ES modules with metadata", LEGACY, "module", "await 0;"],
  ["CommonJS with standard decorators", {}, "commonjs", ""],
])("--split of %s", (_, options, type, slow) => {
  let cwd;
  beforeAll(() => void (cwd = built(project(sources(options, type, slow)), "--split")));
  const run = (args, env = {}) => succeed("dist/tool", args, { cwd, env: { ...CLEAN_ENV, ...env } });
  const ALWAYS = "loaded Bare\nloaded Used\nloaded Varied\n";

  test("loads a command that is only mounted when it is chosen", () => {
    expect(run(["s", "--verbose"])).toBe(`${ALWAYS}loaded Scan\nran true\n`);
    expect(run(["w"])).toBe(`${ALWAYS}loaded Slow\nran false\n`);
  });

  test("lists it without loading it, and reads tags that vary on each run", () => {
    const help = run(["--help"], { SAY: "Said now" });
    expect(help.startsWith(`${ALWAYS}Usage`)).toBe(true);
    expect(help).toMatch(/look.* Scan it\n.*slow.* Waits\n.*\n.*varied +Said now\n/);
  });

  test("gives it to find", () => {
    expect(run([], { FIND: "1" })).toBe(`${ALWAYS}loaded Scan\nflag\n`);
  });
});

describe("a split program", () => {
  const FILES = {
    "src/main.js": `
      import { homedir, hostname, userInfo } from "node:os";
      import { Command, Define, Option, run } from "tagline";
      class Tool extends Command {
        password = process.env.DB_PASSWORD ?? "unset";
        folder = process.cwd();
        here = import.meta.filename;
        year = new Date().getFullYear();
        host = hostname() + userInfo().username;
        home = homedir() + "/.tool";
        port = 80 * 101;
        execute() { console.log(this.password); }
      }
      for (const key of Object.keys(new Tool())) Option()(Tool.prototype, key);
      Define({ description: "Works in " + process.cwd() })(Tool);
      await run(Tool, { name: "tool" });`,
  };
  const build = (cwd, env = {}) =>
    exec("node", [join(ROOT, "dist/tagline.cjs"), "build", "src/main.js", "--split"], {
      cwd,
      env: { ...CLEAN_ENV, ...env },
    });
  const dated = (files) => {
    const folder = project(files);
    utimesSync(join(folder, "src/main.js"), 1e9, 1e9);
    return folder;
  };
  const page = (cwd) =>
    readFileSync(join(cwd, "dist/man/tool.1"), "utf8").replaceAll("\\(ti", "~").replaceAll("\\", "");
  let cwd;
  beforeAll(() =>
    expect(build((cwd = dated(FILES)), { DB_PASSWORD: "hunter2" })).toMatchObject({ status: 0, stderr: "" }),
  );

  test("has nothing of the builder's, so it is the same when built elsewhere", () => {
    expect(page(cwd).match(/(?<=default: )[^\]]*/g)).toEqual(["unset", "~/.tool", "8080"]);
    const other = dated(FILES);
    build(other, { HOME: other, TZ: "Asia/Tokyo" });
    expect(contents(join(other, "dist"))).toEqual(contents(join(cwd, "dist")));
  });

  test("that needs the builder's variables to load has only its literal defaults documented", () => {
    const needy = project({
      "src/main.js": `if (!process.env.DB_PASSWORD) throw new Error("no password");${FILES["src/main.js"].replace("80 * 101", "8080")}`,
    });
    expect(build(needy, { DB_PASSWORD: "hunter2" })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: .*no password/),
    });
    expect(page(needy).match(/(?<=default: )[^\]]*/g)).toEqual(["8080"]);
    expect(page(needy)).not.toContain(needy);
  });

  test("dates its pages by SOURCE_DATE_EPOCH, else the last commit, else the newest source", () => {
    expect(page(cwd)).toContain("2001-09-09");
    const folder = dated(FILES);
    const env = { ...CLEAN_ENV, GIT_COMMITTER_DATE: "2010-01-02T12:00:00Z" };
    succeed(
      "sh",
      ["-c", "git init -q && git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m a"],
      { cwd: folder, env },
    );
    const graph = { entry: join(folder, "src/main.js"), modules: new Map() } as never;
    expect([sourceDate(graph, env), sourceDate(graph, { ...env, SOURCE_DATE_EPOCH: "86400" })]).toEqual([
      "1262433600",
      "86400",
    ]);
  });

  test("is left whole by a build that fails while it writes, and replaced by one that does not", () => {
    writeFileSync(join(cwd, "src/main.js"), FILES["src/main.js"].replace("unset", "new"));
    rmSync(join(cwd, "dist/completions/tool.zsh"));
    mkdirSync(join(cwd, "dist/completions/tool.zsh/taken"), { recursive: true });
    const before = contents(join(cwd, "dist"));
    expect(build(cwd)).toMatchObject({ status: 1, stderr: expect.stringContaining("cannot write") });
    expect(contents(join(cwd, "dist"))).toEqual(before);

    rmSync(join(cwd, "dist/completions"), { recursive: true });
    build(cwd);
    expect(succeed("dist/tool", [], { cwd })).toBe("new\n");
    expect(readdirSync(join(cwd, "dist/tool.parts"))).toEqual([expect.any(String), expect.any(String)]);
  });
});

describe("what cannot come along is named, with its flag", () => {
  const program = (code) =>
    `${code}; import { Command, run } from "tagline"; await run(class Tool extends Command { execute() {} });`;
  test.each([
    [
      "an addon that a library finds by itself",
      1,
      /needs a native addon.*\nhint: .*--external outer\n/,
      {
        "src/main.js": program('export const later = () => import("outer")'),
        "node_modules/outer/index.js": 'require("inner");',
        "node_modules/inner/index.js": 'require(__dirname + "/build/" + process.arch);',
        "node_modules/inner/binding.gyp": "",
      },
    ],
    [
      "a library's worker that loads by name",
      0,
      /^warning: .*--external logger\n$/,
      {
        "src/main.js": program('import "logger"'),
        "node_modules/logger/index.js": 'exports.start = () => new Worker(__dirname + "/worker.js");',
        "node_modules/logger/worker.js": "require(process.env.TRANSPORT);",
      },
    ],
    [
      "a folder that is passed on",
      0,
      /^warning: src.main.js uses its own folder.*--asset\n$/,
      { "src/main.js": program("export const here = import.meta.dirname") },
    ],
    [
      "a file of secrets",
      0,
      /^warning: .env may hold secrets.*--asset\n$/,
      { "src/main.js": program('new URL("../.env", import.meta.url)'), ".env": "A=b" },
    ],
  ])("%s", (_, status, report, files) => {
    const cwd = project({ "node_modules/package.json": "{}", ...files });
    expect(tagline(cwd, "build", "src/main.js", "--split")).toMatchObject({
      status,
      stderr: expect.stringMatching(report),
    });
    expect(existsSync(join(cwd, "dist"))).toBe(!status);
    expect(!status && contents(join(cwd, "dist")).some(([path]) => path.endsWith(".env"))).toBe(false);
  });

  test("a name that a library does not export", () => {
    const cwd = project({
      "src/main.js": program('import { MOST } from "limits"'),
      "node_modules/limits/package.json": '{ "main": "index.mjs" }',
      "node_modules/limits/index.mjs": "export const LEAST = 1;",
    });
    expect(tagline(cwd, "build", "src/main.js")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"MOST" .*limits.index.mjs/),
    });
  });

  test("a Node that cannot be embedded", () => {
    const cwd = project({ "src/main.js": program(""), node: "a launcher for libnode.so" });
    expect(tagline(cwd, "build", "src/main.js", "--standalone", "--node", "node")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Debian.*\nhint: .*--node/),
    });
  });
});

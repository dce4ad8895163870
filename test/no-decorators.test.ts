// One program without decorators, from its source under each runtime. package.test.ts runs such a source with Node alone.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { bin, CLEAN_ENV, describeWith, exec, project, ROOT, scratch, succeed } from "#support/processes";

// It is valid as JavaScript and as TypeScript. The library has a copy of tagline to itself.
const MAIN = `
  import { callback, Command, define, group, option, positional, run, subcommand } from "tagline";
  import { Base, Database, Trace } from "library";

  class Pool extends Database {
    host = option({ default: "pool" });
    size = option({ type: "uint8", default: 1 });
  }
  class Serve extends Base {
    static about = define({ description: "Serve files" });
    #seen = new Set();
    title = option({ default: this.name.toUpperCase() });
    see = callback({ type: "uint8" }, (n) => this.#seen.add(n));
    db = group(Pool, { namespace: "db" });
    spare = new Database();
    stdin = option({ type: "boolean" });
    root = positional({ required: true, when: () => !this.stdin });
    execute() {
      const plain = [new Serve().title, new Pool().size];
      console.log(JSON.stringify([this.name, this.title, [...this.#seen], this.db, this.root, plain]));
    }
  }
  class InList extends Command { ports = [option()]; execute() {} }
  class InHook extends Command { execute() { const port = option(); console.log(port); } }
  class Tool extends Command {
    serve = subcommand(Serve);
    inList = subcommand(InList);
    inHook = subcommand(InHook);
    lazy = subcommand(() => import("./lazy.js"), { description: "Load late" });
  }
  await run(Tool, { name: "tool", plugins: [Trace] });`;

const LIBRARY = `
  import { Command, option, Plugin } from "tagline";
  export class Base extends Command { name = option({ default: "app" }); }
  export class Database { host = option({ default: "localhost" }); port = option({ type: "uint16" }); }
  export class Trace extends Plugin {
    trace = option({ type: "boolean" });
    around(next) { if (this.trace) console.log("traced"); return next(); }
  }`;

const cwd = project({
  "main.js": MAIN,
  "source.ts": MAIN,
  "sound.js": MAIN.replace("inList = subcommand(InList);", ""),
  "mixed/tsconfig.json": '{ "compilerOptions": { "target": "ES2022", "experimentalDecorators": true } }',
  "mixed/main.ts": `
    import { Command, Positional, positional, run } from "tagline";
    class Mixed extends Command { @Positional() first = ""; second = positional(); execute() { console.log(this.first); } }
    await run(Mixed);`,
  "lazy.js": `
    import { Command, positional } from "tagline";
    export default class extends Command { word = positional(); execute() { console.log(this.word); } }`,
  "node_modules/library/package.json": '{ "name": "library", "type": "module", "exports": "./index.js" }',
  "node_modules/library/index.js": LIBRARY,
});
for (const part of ["dist", "package.json"]) {
  cpSync(join(ROOT, part), join(cwd, "node_modules/library/node_modules/tagline", part), { recursive: true });
}

// Neither runtime may install a package, look for an update or send a crash report.
const OFFLINE = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", BUN_ENABLE_CRASH_REPORTING: "0" };
const env = { ...CLEAN_ENV, ...OFFLINE, HOME: scratch() };

function expectWorks(command, ...first) {
  const run = (line) => exec(command, [...first, ...line.split(" ")], { cwd, env });
  expect(run("serve www --name x --see 1 --see 2 --db.port 5 --trace")).toMatchObject({
    stdout: 'traced\n["x","APP",[1,2],{"host":"pool","port":5,"size":1},"www",["APP",1]]\n',
    stderr: "",
  });
  expect(run("serve --stdin").status).toBe(0);
  expect(run("lazy word").stdout).toBe("word\n");
  expect(run("in-list").stderr).toContain("InList: option() must be the whole initializer");
  expect(run("in-hook").stderr).toContain("option() was called outside a class's instance fields");
}

test("as JavaScript", () => expectWorks("node", "main.js"));

test("compiled to assignments in the constructor", () => {
  const tsconfig = '--tsconfig-raw={"compilerOptions":{"useDefineForClassFields":false}}';
  succeed(bin("esbuild"), ["source.ts", tsconfig, "--supported:class-field=false", "--outfile=lowered.js"], { cwd });
  expectWorks("node", "lowered.js");
});

test("tagline docs reads it", () => {
  const page = succeed("node", [join(ROOT, "dist/tagline.cjs"), "docs", "sound.js"], { cwd });
  expect(page).toMatch(/Serve files.*--db\.size.*tool lazy.*WORD/s);
});

describeWith("bun", "deno")("as TypeScript", () => {
  test("under Bun", () => expectWorks("bun", "--no-install", "source.ts"));

  test("positionals of both forms keep their order, or are refused where the compiler loses it", () => {
    const options = { cwd: join(cwd, "mixed"), env };
    expect(exec(bin("tsx"), ["main.ts", "1", "2"], options).stdout).toBe("1\n");
    const { stderr } = exec("bun", ["--no-install", "main.ts", "1", "2"], options);
    expect(stderr).toContain("Mixed.first: its place among the positional() fields is not known");
  });

  test("under Deno", () => {
    const allowed = ["read", "env", "sys"].map((what) => `--allow-${what}`);
    expectWorks("deno", "run", "--cached-only", "--no-remote", "--node-modules-dir=manual", ...allowed, "source.ts");
  });
});

// One program, compiled by tsc and built in each layout. Each probe must give the same output and exit code in all.
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bin, CLEAN_ENV, exec, project, scratch, succeed } from "#support/processes";
import { tagline } from "./cli.js";

const guarded = `
  import { realpathSync } from "node:fs";
  import { fileURLToPath } from "node:url";
  export const isMain = (url: string) => fileURLToPath(url) === realpathSync(process.argv[1]);`;

/** Each is a module of the program, the text that it must print from the source, and its exit code. */
const PROBES = {
  guards: [`import "./twice.js"; import "./guard.cjs"; import "old/guard.js"; console.log("none ran");`, "none ran\n"],
  text: [
    `import { runInNewContext } from "node:vm";
    function inPage() { const one = () => 1; class Named {} return [one.name, Named.name, one()].join(); }
    console.log(runInNewContext("(" + inPage + ")()"), "import.meta.url /** é */ // require('x') this.ctx.stdout.write(1)");`,
    "one,Named,1 import.meta.url /** é */ // require('x') this.ctx.stdout.write(1)\n",
  ],
  bindings: [
    `import * as all from "./barrel.js";
    import anonymous, { count, raise, self } from "./count.js";
    raise();
    console.log({ count }, all.count, anonymous.name, self(), Object.keys(all).sort().join(), ((count) => count)(7), all.early);`,
    "{ count: 1 } 1 default undefined count,early,hoisted,raise,self,text 7 hoisted\n",
  ],
  order: [`import "./slow.js"; import "./quick.js"; console.log("last");`, "slow starts\nquick\nslow ends\nlast\n"],
  commonjs: [
    `import old, { text } from "old";
    import { createRequire } from "node:module";
    import { terse } from "terse";
    console.log(text, old.data, old.esm, terse, createRequire(import.meta.url)("old/data.json").n);`,
    "A2 a file of the library's 3 3 4\n",
  ],
  version: [
    `import { existsSync, readFileSync } from "node:fs";
    import { dirname, join } from "node:path";
    const nearest = (from: string): string => (existsSync(join(from, "package.json")) ? join(from, "package.json") : nearest(dirname(from)));
    const { version, type } = JSON.parse(readFileSync(nearest(import.meta.dirname), "utf8"));
    console.log(version, type);`,
    "3.1.4 module\n",
  ],
  assets: [
    `import { readFileSync } from "node:fs";
    import { join } from "node:path";
    import { HERE } from "./here.js";
    const wasm = readFileSync(new URL("./empty.wasm", import.meta.url));
    console.log(wasm.length, ...["a"].map((name) => readFileSync(join(import.meta.dirname, "../pages", name + ".txt"), "utf8")), readFileSync(HERE + "/named.txt", "utf8"));`,
    "8 a page named\n",
  ],
  computed: [
    "for (const name of ['en']) console.log((await import(`./locales/${name}.js`)).hello); export {};",
    "hello\n",
  ],
  hidden: [
    `import { locate } from "old/locate.js";
    const { readFileSync } = await new Function("name", "return import(name)")("node:fs");
    console.log(readFileSync(locate(), "utf8"));`,
    "found by name\n",
  ],
  worker: [
    `import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    console.log(await once(new Worker(new URL("./square.js", import.meta.url), { workerData: 7 }), "message"));`,
    "[ 49 ]\n",
  ],
  fork: [
    `import { fork } from "node:child_process";
    import { once } from "node:events";
    await once(fork(process.argv[1], ["probe", "order"]), "exit");
    await once(fork(new URL("./child.js", import.meta.url), ["word"]), "exit");`,
    "slow starts\nquick\nslow ends\nlast\ntrue word\n",
  ],
  external: [
    `import "./quick.js"; import value from "only-esm"; import "./after.js"; console.log(value);`,
    "quick\nouter\nafter\nawaited\n",
  ],
  plugin: [
    `import { Command } from "tagline";
    import { LogOptions } from "tagline/log";
    const plugin = await import(process.env["PLUGIN"]!);
    console.log(plugin.Command === Command, plugin.LogOptions === LogOptions);`,
    "true true\n",
  ],
  stack: [
    `// The first line.
    enum Padding { A, B }
    function fail() {
      return new Error(Padding[0]).stack!;
    }
    console.log(/at fail .*(stack)\\.[jt]s:(\\d+)/.exec(fail())!.slice(1).join());
    export {};`,
    "stack,4\n",
  ],
} as const;

const FILES = {
  "package.json": '{ "type": "module", "version": "3.1.4" }',
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...{ target: "es2022", module: "nodenext", types: ["node"], skipLibCheck: true, strict: false, sourceMap: true },
      ...{ experimentalDecorators: true, emitDecoratorMetadata: true },
    },
    include: ["src"],
  }),
  "src/main.ts": `
    import { Command, Positional, run, Subcommand } from "tagline";
    import { isMain } from "./is-main.js";
    class Probe extends Command {
      @Positional() name = "";
      async execute() {
        await { ${Object.keys(PROBES).map((name) => `${name}: () => import("./${name}.js")`)} }[this.name]!();
      }
    }
    class Demo extends Command { @Subcommand(Probe) probe?: Probe; }
    process.on("unhandledRejection", () => {});
    if (process.argv[2] === "throw") throw new Error("cannot start");
    if (process.argv[2] === "stall") await new Promise(() => {});
    if (process.argv[2] === "exit") await new Promise(() => setTimeout(() => process.exit()));
    if (isMain(import.meta.url)) await run(Demo, { name: "demo" });`,
  ...Object.fromEntries(Object.entries(PROBES).map(([name, [code]]) => [`src/${name}.ts`, code])),
  "src/is-main.ts": guarded,
  "src/twice.ts": 'import { isMain } from "./is-main.js"; if (isMain(import.meta.url)) console.log("twice ran");',
  "src/guard.cts": 'if (require.main === module) console.log("guard ran");',
  "src/count.ts": `
    export let count = 0;
    export function raise() { count++; }
    export function self(this: unknown) { return this; }
    export default class {}`,
  "src/barrel.ts": `
    export * from "./count.js";
    export * from "./cycle.js";
    export { text } from "old";
    export function hoisted() { return "hoisted"; }`,
  "src/cycle.ts": 'import { hoisted } from "./barrel.js"; export const early = hoisted();',
  "src/slow.ts":
    'console.log("slow starts"); await new Promise((done) => setTimeout(done)); console.log("slow ends"); export {};',
  "src/quick.ts": 'console.log("quick"); export {};',
  "src/after.ts": 'console.log("after"); export {};',
  "src/here.ts": "export const HERE = import.meta.dirname;",
  "src/named.txt": "named",
  "src/empty.wasm": Buffer.from("\0asm\x01\0\0\0"),
  "pages/a.txt": "a page",
  "src/locales/en.ts": 'export const hello = "hello";',
  "src/square.ts":
    'import { parentPort, workerData } from "node:worker_threads"; parentPort!.postMessage(workerData ** 2);',
  "src/child.ts": 'import { isMain } from "./is-main.js"; console.log(isMain(import.meta.url), process.argv[2]);',
  "plugin.mjs": 'export { Command } from "tagline"; export { LogOptions } from "tagline/log";',
  "node_modules/old/package.json": "{}",
  "node_modules/old/index.js": `
    leaked = "\\101";
    try { require("absent"); } catch (error) {}
    exports.text = leaked + require("./more");
    this.data = require("fs").readFileSync(require("path").join(__dirname, "data.txt"), "utf8");
    this.esm = require("terse").terse;`,
  "node_modules/old/locate.js":
    'let folder = ""; folder = __dirname + "/"; exports.locate = (name = "by-name.wasm") => folder + name;',
  "node_modules/old/by-name.wasm": "found by name",
  "node_modules/old/more.js": "with (Math) module.exports = max(1, 2);",
  "node_modules/old/guard.js": 'if (require.main === module) console.log("old ran");',
  "node_modules/old/data.txt": "a file of the library's",
  "node_modules/old/data.json": '\ufeff{ "n": 4 }',
  "node_modules/terse/package.json": '{ "type": "module", "main": "index.js", "sideEffects": false }',
  "node_modules/terse/index.js": 'export { sum as terse } from "./sum.js"',
  "node_modules/terse/sum.js":
    'import { add } from "./add.js"\nexport let sum = 1\nadd((n) => sum += n)\nexport default (sum)\n',
  "node_modules/terse/add.js": "export const add = (use) => use(2)",
  "node_modules/only-esm/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
  "node_modules/only-esm/index.js": 'console.log("outer"); export default await "awaited";',
};

const CASES = [
  ...Object.entries(PROBES).map(([name, [, stdout]]) => [`probe ${name}`, stdout, 0]),
  ["throw", "", 1],
  ["stall", "", 13],
  ["exit", "", 0],
];

const LAYOUTS = { split: ["--split"], file: [], standalone: ["--standalone"] };

let source, elsewhere, env;
beforeAll(() => {
  source = project(FILES);
  env = { ...CLEAN_ENV, HOME: scratch(), PLUGIN: join(source, "plugin.mjs") };
  // The outputs go where only the external package is.
  elsewhere = scratch();
  cpSync(join(source, "node_modules/only-esm"), join(elsewhere, "node_modules/only-esm"), { recursive: true });
  for (const [layout, flags] of Object.entries(LAYOUTS)) {
    const line = ["build", "src/main.ts", "--out", layout, "--external", "only-esm", "--asset", "src/*.txt", ...flags];
    expect(tagline(source, ...line)).toMatchObject({ status: 0, stderr: "" });
    renameSync(join(source, layout), join(elsewhere, layout));
  }
  succeed(bin("tsc"), [], { cwd: source });
  // Packagers put their own Node on the first line.
  for (const file of ["split/demo", "file/demo"].map((name) => join(elsewhere, name)))
    writeFileSync(file, readFileSync(file, "utf8").replace(/.*/, `#!${process.execPath}`));
  for (const name of ["completions", "man"]) rmSync(join(elsewhere, "file", name), { recursive: true });
}, 300_000);

test.each(CASES)("%s", (line, stdout, status) => {
  const args = line.split(" ");
  const flags = line === "probe stack" ? ["--enable-source-maps"] : [];
  const outcomes = {
    source: exec("node", [...flags, join(source, "src/main.js"), ...args], { env }),
    ...Object.fromEntries(
      Object.keys(LAYOUTS).map((layout) => [layout, exec(join(elsewhere, layout, "demo"), args, { env })]),
    ),
  };
  const expected = status ? { stdout, status } : { stdout, status, stderr: "" };
  expect(outcomes).toMatchObject(Object.fromEntries(Object.keys(outcomes).map((name) => [name, expected])));
});

test("one file finds its assets where it cannot keep them", () => {
  const home = join(source, "plugin.mjs");
  expect(succeed(join(elsewhere, "file/demo"), ["probe", "worker"], { env: { ...env, HOME: home } })).toBe("[ 49 ]\n");
});

test("a standalone executable comes with Node's licence", () => {
  expect(readFileSync(join(elsewhere, "standalone/demo.LICENSES.txt"), "utf8")).toContain("Node.js is licensed");
});

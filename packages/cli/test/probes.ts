// A program with a module for each thing that a bundler can get wrong. It is JavaScript, so that no build waits for tsc.

/** Each is a module, which may export an async `probe`, and the text that it prints from the source. */
export const PROBES = {
  guards: [
    `import "./twice.js"; import "./guard.cjs"; import "old/guard.js";
    if (typeof require !== "undefined" && require.main === module) console.log("this ran");
    console.log("none ran", typeof module, typeof exports);`,
    "none ran undefined undefined\n",
  ],
  text: [
    `import { runInNewContext } from "node:vm";
    function inPage() { const one = () => 1; class Named {} return [one.name, Named.name, one()].join(); }
    console.log(runInNewContext("(" + inPage + ")()"), "import.meta.url /** é */ // require('x') this.ctx.stdout.write(1)");`,
    "one,Named,1 import.meta.url /** é */ // require('x') this.ctx.stdout.write(1)\n",
  ],
  bindings: [
    `import * as all from "./barrel.js";
    import anonymous, { count, raise, self, "2fa" as quoted } from "./count.js";
    raise();
    console.log(count, all.count, anonymous.name, self(), Object.keys(all).sort().join(), ((count) => count)(7), all.early, quoted);`,
    "1 1 default undefined 2fa,count,early,hoisted,raise,self,text 7 hoisted 2\n",
  ],
  entrance: [`import { Shape } from "shapes"; console.log(Shape.round().constructor.name);`, "Circle\n"],
  commonjs: [
    `import old, { text } from "old";
    import { createRequire } from "node:module";
    import { terse } from "terse";
    import data from "old/data.json" with { type: "json" };
    console.log(text, old.data, old.esm, terse, createRequire(import.meta.url)("old/data.json").n, data.n);`,
    "A2 a file of the library's 3 3 4 4\n",
  ],
  interop: [
    `import load from "./loads.cjs";
    export const probe = async () => console.log((await load()).default.default, (await import("old/getters.js")).safe);`,
    "inner safe\n",
  ],
  version: [
    `import { existsSync, readFileSync } from "node:fs";
    import { dirname, join } from "node:path";
    const nearest = (from) => (existsSync(join(from, "package.json")) ? join(from, "package.json") : nearest(dirname(from)));
    const { version, type } = JSON.parse(readFileSync(nearest(import.meta.dirname), "utf8"));
    console.log(version, type, process.env.NODE_ENV);`,
    "3.1.4 module undefined\n",
  ],
  assets: [
    `import { readFileSync } from "node:fs";
    import { join } from "node:path";
    import { font } from "old/fonts.mjs";
    import { HERE } from "./here.js";
    const wasm = readFileSync(new URL("./empty.wasm", import.meta.url));
    const pages = ["a"].map((name) => readFileSync(join(import.meta.dirname, "../pages", name + ".txt"), "utf8"));
    console.log(wasm.length, ...pages, readFileSync(HERE + "/named.txt", "utf8"), font("bold"));`,
    "8 a page named a font\n",
  ],
  computed: [
    `import { paint } from "painter";
    const formats = { csv: "./csv.js" };
    export async function probe() {
      for (const name of ["en"]) console.log((await import(\`./locales/\${name}.js\`)).hello);
      console.log((await import(formats.csv)).separator, paint("colours"));
    }`,
    "hello\n, red\n",
  ],
  evaluated: [
    `import { locate } from "old/locate.js";
    export async function probe() {
      const { readFileSync } = await new Function("name", "return import(name)")("node:fs");
      const Async = (async () => {}).constructor;
      const code = process.env.SNIPPET;
      console.log(readFileSync(locate(), "utf8"), (await new Async("return " + code)()).sep, (await (0, eval)(code)).sep);
    }`,
    "found by name / /\n",
  ],
  direct: [`export const probe = async () => console.log((await eval(process.env.SNIPPET)).sep);`, "/\n"],
  worker: [
    `import { once } from "node:events";
    import { Worker } from "node:worker_threads";
    const url = new URL("./square.js", import.meta.url);
    export const probe = async () => console.log(...(await once(new Worker(url, { workerData: 7 }), "message")));`,
    "49\n",
  ],
  fork: [
    `import { fork } from "node:child_process";
    import { once } from "node:events";
    export async function probe() {
      await once(fork(process.argv[1], ["probe", "entrance"]), "exit");
      await once(fork(new URL("./child.js", import.meta.url), ["word"]), "exit");
      const options = { cwd: process.env.OUTSIDE, env: { ONLY: "this" }, execArgv: ["--no-warnings"], silent: true };
      console.log(...(await once(fork("foreign.cjs", options), "message")).slice(0, 1));
    }`,
    "Circle\ntrue word\nthis --no-warnings\n",
  ],
  script: [
    `import { execFileSync } from "node:child_process";
    import { createRequire } from "node:module";
    process.stdout.write(execFileSync(process.execPath, [createRequire(import.meta.url).resolve("painter/bin.js")]));`,
    "red\n",
  ],
  external: [
    `import "./quick.js"; import value from "outer"; import plain from "plain"; import "./after.js"; console.log(value, plain.n);`,
    "quick\nouter\nafter\nvalue 1\n",
  ],
  plugin: [
    `import { Command } from "tagline";
    import { LogOptions } from "tagline/log";
    export async function probe() {
      const plugin = await import(process.env.OUTSIDE + "/plugin.mjs");
      console.log(plugin.Command === Command, plugin.LogOptions === LogOptions);
    }`,
    "true true\n",
  ],
  stack: [
    `// The first line.
    function fail() {
      return new Error("here").stack;
    }
    console.log(/at fail .*(stack)\\.js:(\\d+)/.exec(fail()).slice(1).join());`,
    "stack,3\n",
  ],
};

/** These have a top-level await, so a program with them gets ES module chunks. */
export const AWAITING_PROBES = {
  order: [`import "./slow.js"; import "./brief.js"; console.log("last");`, "slow starts\nbrief\nslow ends\nlast\n"],
  cycle: [`import "./settings.js"; import { banner } from "./banner.js"; console.log(banner);`, "hi Ada\n"],
  awaited: [`import value from "only-esm"; console.log(value);`, "awaited\n"],
};

/** What is beside the built program, and is not built into it. */
export const OUTSIDE = {
  "plugin.mjs": 'export { Command } from "tagline"; export { LogOptions } from "tagline/log";',
  "foreign.cjs": 'process.send([process.env.ONLY, process.env.NODE_OPTIONS ?? [], process.execArgv].flat().join(" "));',
  "node_modules/outer/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/outer/index.js": 'console.log("outer"); export default "value";',
  "node_modules/plain/package.json": "{}",
  "node_modules/plain/index.js": "exports.n = 1;",
  "node_modules/only-esm/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
  "node_modules/only-esm/index.js": 'export default await "awaited";',
};

export const probeProgram = (probes) => ({
  ...OUTSIDE,
  ...Object.fromEntries(Object.entries<string[]>(probes).map(([name, [code]]) => [`src/${name}.js`, code])),
  "package.json": '{ "type": "module", "version": "3.1.4" }',
  "src/main.js": `
    import { Command, positional, run, subcommand } from "tagline";
    import { isMain } from "./is-main.js";
    class Probe extends Command {
      name = positional({ required: true });
      async execute() {
        const { probe } = await { ${Object.keys(probes).map((name) => `${name}: () => import("./${name}.js")`)} }[this.name]();
        await probe?.();
      }
    }
    class Demo extends Command { probe = subcommand(Probe); }
    process.on("unhandledRejection", () => {});
    const how = process.argv[2];
    if (how === "throw") throw new Error("cannot start");
    if (how === "reject") await Promise.reject(new Error("cannot start"));
    else if (how === "stall") await new Promise(() => {});
    else if (how === "exit") await new Promise(() => setTimeout(() => process.exit()));
    else if (isMain(import.meta.url)) await run(Demo, { name: "demo" });`,
  "src/is-main.js": `
    import { realpathSync } from "node:fs";
    import { fileURLToPath } from "node:url";
    export const isMain = (url) => fileURLToPath(url) === realpathSync(process.argv[1]);`,
  "src/twice.js": 'import { isMain } from "./is-main.js"; if (isMain(import.meta.url)) console.log("twice ran");',
  "src/guard.cjs": 'if (require.main === module) console.log("guard ran");',
  "src/loads.cjs": 'module.exports = () => import("./compiled.cjs");',
  "src/compiled.cjs": 'Object.defineProperty(exports, "__esModule", { value: true }); exports.default = "inner";',
  "src/count.js": `
    export let count = 0;
    export function raise() { count++; }
    export function self() { return this; }
    const two = 2;
    export { two as "2fa" };
    export default class {}`,
  "src/barrel.js": `
    export * from "./count.js";
    export * from "./early.js";
    export { text } from "old";
    export function hoisted() { return "hoisted"; }`,
  "src/early.js": 'import { hoisted } from "./barrel.js"; export const early = hoisted();',
  "src/slow.js": 'console.log("slow starts"); await new Promise((done) => setTimeout(done)); console.log("slow ends");',
  "src/brief.js": 'console.log("brief");',
  "src/quick.js": 'console.log("quick");',
  "src/after.js": 'console.log("after");',
  "src/settings.js":
    'import "./names.js"; export const settings = await new Promise((done) => setTimeout(done, 5, "Ada"));',
  "src/names.js": 'import { settings } from "./settings.js"; export const name = () => settings;',
  "src/banner.js": 'import { name } from "./names.js"; export const banner = "hi " + name();',
  "src/here.js": "export const HERE = import.meta.dirname;",
  "src/named.txt": "named",
  "src/empty.wasm": Buffer.from("\0asm\x01\0\0\0"),
  "pages/a.txt": "a page",
  "src/locales/en.js": 'export const hello = "hello";',
  "src/csv.js": 'export const separator = ",";',
  "src/square.js":
    'import { parentPort, workerData } from "node:worker_threads"; parentPort.postMessage(workerData ** 2);',
  "src/child.js": 'import { isMain } from "./is-main.js"; console.log(isMain(import.meta.url), process.argv[2]);',
  "node_modules/old/package.json": "{}",
  "node_modules/old/index.js": `
    leaked = "\\101";
    try { require("absent"); } catch (error) {}
    exports.text = leaked + require("./more");
    this.data = require("fs").readFileSync(require("path").join(__dirname, "data.txt"), "utf8");
    this.esm = require("terse").terse;
    this.endings = ["./index.js", "./index.node"];`,
  "node_modules/old/getters.js": `
    exports.safe = "safe";
    for (const name of ["unsafe"]) Object.defineProperty(exports, name, { enumerable: true, get() { throw new Error("read"); } });`,
  "node_modules/old/fonts.mjs": `
    import { readFileSync } from "node:fs";
    import path from "node:path";
    import { fileURLToPath } from "node:url";
    const here = typeof import.meta !== "undefined" ? path.dirname(fileURLToPath(import.meta.url)) : __dirname;
    const settings = { folder: path.join(here, "/fonts/") };
    export const font = (name) => readFileSync(settings.folder + name, "utf8");`,
  "node_modules/old/fonts/bold": "a font",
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
  "node_modules/shapes/package.json": '{ "type": "module", "main": "index.js", "sideEffects": false }',
  "node_modules/shapes/index.js": 'export { Circle } from "./circle.js"; export { Shape } from "./shape.js";',
  "node_modules/shapes/circle.js": 'import { Shape } from "./shape.js"; export class Circle extends Shape {}',
  "node_modules/shapes/shape.js":
    'import { Circle } from "./circle.js"; export class Shape { static round = () => new Circle(); }',
  "node_modules/painter/package.json": '{ "dependencies": { "palette": "1" } }',
  "node_modules/painter/index.js":
    'const LATE = { colours: "palette" }; exports.paint = (part) => require(LATE[part]).red;',
  "node_modules/painter/bin.js": 'console.log(require("palette").red);',
  "node_modules/palette/index.js": 'exports.red = "red";',
});

import { cpSync } from "node:fs";
import { join } from "node:path";
import { exec, project, ROOT, scratch } from "#support/processes";

const plugin = (name, more = "") => `
  class Hello extends Command { execute() { console.log("${name}", this.ctx.plugin(Own).loud); ${more} } }
  class Own extends Plugin {}
  Subcommand(Hello)(Own.prototype, "${name}");
  Option({ type: "boolean", long: "${name}-loud" })(Own.prototype, "loud");`;
const NAMES = "{ Command, CommandError, Option, Plugin, Subcommand }";
const esm = (name, more?) => `import ${NAMES} from "tagline"; ${plugin(name, more)} export default Own;`;

const folder = project({
  "tool.js": `
    import { Command, run } from "tagline";
    import { packagePlugins } from "tagline/plugins";
    class Tool extends Command { execute() { console.log("tool"); } }
    await run(Tool, { plugins: [packagePlugins(async ({ env }) => env.PLUGINS.split(","))] });`,
  "node_modules/cjs/index.js": `const ${NAMES} = require("tagline"); ${plugin("cjs")} exports.default = Own;`,
  "node_modules/twin/index.js": `const ${NAMES} = require("tagline"); ${plugin("cjs")} module.exports = Own;`,
  "node_modules/esm/package.json": '{ "type": "module", "exports": { "import": "./index.js" } }',
  "node_modules/esm/index.js": esm("esm"),
  "node_modules/waits/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/waits/index.js": `await 0; ${esm("waits")}`,
  "node_modules/copy/package.json": '{ "type": "module", "main": "index.js" }',
  "node_modules/copy/index.js": esm("copy", 'throw new CommandError("plain", { exitCode: 9 });'),
  "node_modules/throws/index.js": 'throw new Error("oops");',
  "node_modules/other/index.js": "module.exports = {};",
});
for (const part of ["dist", "package.json"])
  cpSync(join(ROOT, part), join(folder, "node_modules/copy/node_modules/tagline", part), { recursive: true });
const cwd = scratch({ "node_modules/local/index.js": 'console.log("loaded from the working folder");' });
const tool = (PLUGINS, ...argv) =>
  exec(process.execPath, [join(folder, "tool.js"), ...argv], { cwd, env: { PLUGINS } });

test.each(["cjs", "esm", "waits"])("the package %s adds its command and option", (name) => {
  expect(tool("cjs,esm,waits", name, `--${name}-loud`)).toMatchObject({
    status: 0,
    stdout: `${name} true\n`,
    stderr: "",
  });
});

test("a plugin may bring its own copy of tagline", () => {
  expect(tool("copy", "copy", "--copy-loud")).toMatchObject({
    status: 9,
    stdout: "copy true\n",
    stderr: "error: plain\n",
  });
});

test("a broken package draws one warning, and the rest works", () => {
  const { status, stdout, stderr } = tool("throws,other,local,esm", "esm");
  expect([status, stdout]).toEqual([0, "esm undefined\n"]);
  expect(stderr.split("\n")).toEqual([
    "warning: the plugin throws cannot be loaded: oops",
    "warning: the plugin other cannot be loaded: its default export is no class that extends Plugin",
    "warning: the plugin local cannot be loaded: Cannot find module 'local'",
    "",
  ]);
  expect(tool("throws,esm", "--tagline-complete", "es")).toMatchObject({
    stdout: expect.stringContaining("esm"),
    stderr: "",
  });
});

test("two packages cannot claim one name", () => {
  expect(tool("cjs,twin").stderr).toContain("DefinitionError: twin: --cjs-loud is already a name of the plugin cjs");
});

import { describeWith, exec, project, scratch } from "#support/processes";

const cwd = project({
  "t.js": `
    import { Command, generate, Option, run, Subcommand } from "tagline";
    import { runConsole } from "tagline/console";
    class Tool extends Command {}
    class Show extends Command {
      async execute() {
        const root = this.ctx.parent(Tool);
        console.log(root.port, (await this.ctx.reparse(root)).port);
      }
    }
    const menus = { main: { root: Tool } };
    class Shell extends Command {
      execute() {
        return runConsole({ menus }, this.ctx);
      }
    }
    Option({ type: "uint16", env: "PORT" })(Tool.prototype, "port");
    Subcommand(Show)(Tool.prototype, "show");
    Subcommand(Shell)(Tool.prototype, "console");
    const settings = { name: "t", config: true, dotenv: true, envPrefix: "T" };
    if (process.env.ALONE) await runConsole({ ...settings, menus });
    else if (process.env.TWICE) {
      const program = generate(Tool, settings);
      for (const _ of [1, 2]) await program.run(process.argv.slice(2));
    } else await run(Tool, settings);`,
});

test("a file's warning is given once, however many lines read it", () => {
  const folder = scratch({ ".env": "PORT=9#x" });
  const { stdout, stderr } = exec("node", [`${cwd}/t.js`, "console"], { cwd: folder, input: "show\nshow\n" });
  expect([stdout, stderr]).toEqual(["9 9\n9 9\n", expect.stringMatching(/^warning: .env:1: .*\n$/)]);
});

test("in a deleted folder, only what needs the folder fails", () => {
  const inDeleted = (line) => exec("sh", ["-c", `rmdir "$PWD"; ${line}`, `${cwd}/t.js`], { cwd: scratch() });
  expect(inDeleted('echo show | PORT=9 node "$0" console')).toMatchObject({ status: 0, stdout: "9 9\n" });
  expect(inDeleted('node "$0" --config c.ini show').stderr).toMatch(/^error: .*working folder(?![^]*\n +at )/);
});

describeWith("bash", "mkfifo")("a config that is a pipe", () => {
  test.each([
    ["node t.js --config <(echo port=9) show", "9 9\n"],
    ["lines | node t.js --config <(echo port=9) console", "9 9\n9 9\n"],
    ["fifo a port=9; lines | node t.js --config a console", "9 9\n9 9\n"],
    ["fifo b port=9; lines | ALONE=1 T_CONFIG=b node t.js", "9 9\n9 9\n"],
    ["fifo .env PORT=9; lines | node t.js console; rm .env", "9 9\n9 9\n"],
    ["TWICE=1 node t.js --config <(echo port=9) show", "9 9\nundefined undefined\n"],
  ])("is read once in a run: %s", (line, stdout) => {
    const functions = 'lines() { echo show; echo show; }; fifo() { mkfifo "$1"; echo "$2" > "$1" & }';
    expect(exec("bash", ["--norc", "-c", `${functions}; ${line}`], { cwd })).toMatchObject({
      status: 0,
      stdout,
      stderr: "",
    });
  });
});

test.each([
  ["words", "a ".repeat(2_000_000)],
  ["quoted parts", `'\n'${"''".repeat(2_000_000)}`],
  ["MiB", `'${`${"x".repeat(9 * 2 ** 20)}\n`.repeat(2)}'`],
])("in a heap of 256 MB, a line of too many %s ends the script", (unit, line) => {
  const file = `${scratch({ script: `show\nshow ${line}\nshow` })}/script`;
  const result = exec("sh", ["-c", 'PORT=9 node --max-old-space-size=256 t.js console <"$0"', file], { cwd });
  const stderr = expect.stringMatching(`^error: cannot read line 2: .* more than \\d+ ${unit}\n$`);
  expect(result).toMatchObject({ status: 1, stdout: "9 9\n", stderr });
});

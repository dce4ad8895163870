import { Command, CommandError, Option } from "tagline";
import { formats, show, styles } from "tagline/output";
import { invoke } from "tagline/testing";

const CYAN = (text) => `\x1b[36m${text}\x1b[39m`;
const TERMINAL = { terminal: { columns: 80 } };

function run(body, options = {}, argv: string[] = []) {
  class Tool extends Command {
    @Option({ type: "string", secret: true }) token?: string;
    execute() {
      return body(this.ctx, styles(this.ctx));
    }
  }
  return invoke(Tool, argv, options);
}

test.each([
  [{}, "x"],
  [TERMINAL, CYAN("x")],
  [{ env: { FORCE_COLOR: "1" } }, CYAN("x")],
  [{ ...TERMINAL, env: { NO_COLOR: "1" } }, "x"],
  [{ ...TERMINAL, settings: { theme: false } }, "x"],
  [{ ...TERMINAL, settings: { theme: { literal: "underline.bgRed" } } }, "\x1b[4m\x1b[41mx\x1b[49m\x1b[24m"],
])("styles follow the rules of help under %j", async (options, text) => {
  expect((await run((_, { literal }) => console.log(literal("x")), options)).stdout).toBe(`${text}\n`);
});

test("styles are for the stream that is named", async () => {
  const terminal = { isTTY: true };
  expect((await run((ctx) => console.log(styles(ctx, terminal).literal("x")))).stdout).toBe(`${CYAN("x")}\n`);
});

test("in text they survive, nested or split into lines, and the very same escapes from data do not", async () => {
  const { stdout } = await run((ctx, { heading, literal }) => {
    const text = (data) => `${heading(`a ${literal("b")}`)}${data}${literal(`c\n${data}`).replace("\n", "\n  ")}`;
    return show(ctx, CYAN("d"), { text });
  }, TERMINAL);
  const escaped = "\\u001b[36md\\u001b[39m";
  expect(stdout).toBe(`\x1b[1ma ${CYAN("b")}\x1b[22m${escaped}${CYAN("c")}\n  ${CYAN(escaped)}\n`);
});

test("a piece that is styled once survives in every row of a long stream", async () => {
  const { stdout } = await run((ctx, { literal }) => {
    const mark = literal("*");
    return show(ctx, Array(110_000).keys(), { text: (id) => mark + literal(String(id)) });
  }, TERMINAL);
  expect(stdout.endsWith(`${CYAN("*")}${CYAN("109999")}\n`)).toBe(true);
});

const fail = (_, { literal }) => {
  throw new CommandError(`no ${literal("--a")} \x1b[8mb\x1b[2J`, { hint: `try ${literal("--c")}` });
};

test.each([
  [TERMINAL, CYAN],
  [{}, String],
])("in an error and a hint they survive under %j, and other styles are dropped", async (options, literal) => {
  const { stderr } = await run(fail, options);
  expect(stderr).toContain(` no ${literal("--a")} b\\u001b[2J\n`);
  expect(stderr).toContain(` try ${literal("--c")}\n`);
});

test("they do not keep a secret from being masked", async () => {
  const token = "one-line\nand-another";
  const leak = (_, { literal }) => Promise.reject(new CommandError(`bad ${literal(token)}`));
  const { stderr } = await run(leak, TERMINAL, ["--token", token]);
  expect(stderr).toContain("[redacted]");
  expect(stderr).not.toMatch(/one-line|another/);
});

test("an error under --json has none", async () => {
  const { stderr } = await run(fail, { ...TERMINAL, settings: { plugins: [formats()] } }, ["--json"]);
  expect(JSON.parse(stderr).error).toMatchObject({ message: "no --a b\x1b[2J", hint: "try --c" });
});

import { Writable } from "node:stream";
import { Command, generate } from "tagline";
import { formats, show } from "tagline/output";

/** Starts a program whose command shows a value, or calls it with `ctx` if it is a function. */
export function start(value, argv: string[], options, io, settings = {}) {
  class Tool extends Command {
    execute() {
      return typeof value === "function" ? value(this.ctx) : show(this.ctx, value, options);
    }
  }
  return generate(Tool, { plugins: argv.length ? [formats()] : [], ...settings }).run(argv, { env: {}, ...io });
}

/** What `show` prints to a pipe, or with `width` to a terminal. */
export async function run(value, line = "", { width, env = {}, settings, ...options } = {}) {
  const output = { stdout: "", stderr: "" };
  const sink = (name) => new Writable({ write: (chunk, _, done) => ((output[name] += chunk), done()) });
  const stdout = Object.assign(sink("stdout"), { isTTY: width !== undefined, columns: width });
  const argv = line.split(" ").filter(Boolean);
  const exitCode = await start(value, argv, options, { stdout, stderr: sink("stderr"), env }, settings);
  return { exitCode, ...output };
}

export const printed = async (value, line?, options?) => (await run(value, line, options)).stdout;

export async function* stream(rows) {
  yield* rows;
}

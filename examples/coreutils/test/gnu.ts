// Runs a command line through this example and through the system's tool of the same name.
import { Readable } from "node:stream";
import { invoke } from "tagline/testing";
import { exec } from "#support/processes";
import { Coreutils, settings } from "../src/coreutils.js";

const hasGnu = exec("sh", ["-c", "seq --version; true"]).stdout.includes("GNU coreutils");
if (!hasGnu && process.env.CI) throw new Error("not installed: GNU coreutils");

/** `describe` where the system's tools are GNU's. */
export const describeWithGnu = hasGnu ? describe : describe.skip;

/** Output is Latin-1, so that it is compared byte for byte. Input arrives in pieces of `piece` bytes. */
export async function ours(argv: string[], { cwd = process.cwd(), input = Buffer.alloc(0), piece = 3 } = {}) {
  const pieces = Array.from({ length: Math.ceil(input.length / piece) }, (_, n) =>
    input.subarray(n * piece, (n + 1) * piece),
  );
  const result = await invoke(Coreutils, argv, { cwd, settings, stdin: Readable.from(pieces) });
  return { status: result.exitCode, stdout: result.stdoutBytes.toString("latin1"), stderr: result.stderr };
}

export function gnu([tool, ...args]: string[], { cwd = process.cwd(), input = Buffer.alloc(0) } = {}) {
  // A tool that reads no input may be gone before it is written, so `cat` takes what is left.
  const script = '"$@"; status=$?; cat >/dev/null; exit $status';
  const env = { PATH: process.env.PATH, LC_ALL: "C" };
  return exec("sh", ["-c", script, "sh", tool!, ...args], { cwd, input, env, encoding: "latin1" });
}

/** Expects the same output and exit code, and a complaint from both or neither. */
export async function expectSame(line: string | string[], options = {}) {
  const argv = typeof line === "string" ? line.split(" ") : line;
  const outcome = ({ status, stdout, stderr }) => ({ argv, status, stdout, complains: stderr !== "" });
  expect(outcome(await ours(argv, options))).toEqual(outcome(gnu(argv, options)));
}

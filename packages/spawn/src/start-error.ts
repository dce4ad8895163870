// Explains why a child could not start. The system says ENOENT alike for a missing program, a missing working folder
// and a missing interpreter.
import { closeSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { CommandError, type Io, quote } from "@tagline/core";

interface Place {
  readonly cwd: string | undefined;
  readonly env: Io["env"];
}

interface Explanation {
  readonly reason: string;
  readonly hint?: string;
}

/** Linux reads no more of a `#!` line than this. */
const FIRST_LINE_BYTES = 256;
const EXECUTE_BITS = 0o111;

function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function isProgram(path: string): boolean {
  const stats = stat(path);
  return stats !== undefined && stats.isFile() && (stats.mode & EXECUTE_BITS) !== 0;
}

/** The executable file that the system tried to start, if there is one. */
function findProgram(file: string, { cwd = "/", env }: Place): string | undefined {
  const folders = file.includes("/") ? [""] : (env["PATH"]?.split(delimiter) ?? []);
  return folders.map((folder) => resolve(cwd, folder, file)).find(isProgram);
}

/** The interpreter that a script's `#!` line names, read as the system reads it: a carriage return is a part of it. */
function readInterpreter(path: string): string | undefined {
  const start = Buffer.alloc(FIRST_LINE_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const length = readSync(descriptor, start);
    return /^#![ \t]*([^ \t\n]+)/.exec(start.toString("utf8", 0, length))?.[1];
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** For a program that exists and may be run, so that the fault is in what it needs. */
function explainInterpreter(program: string, cwd = "/"): Explanation | undefined {
  const interpreter = readInterpreter(program);
  if (interpreter === undefined) return undefined;
  const problem = stat(resolve(cwd, interpreter)) ? "cannot be run" : "does not exist";
  const reason = `the interpreter ${quote(interpreter)} in its #! line ${problem}`;
  if (!interpreter.endsWith("\r")) return { reason };
  return { reason, hint: "the file has Windows (CRLF) line ends; save it with LF" };
}

function explain(file: string, place: Place, code: string | undefined): Explanation | undefined {
  if (code !== "ENOENT" && code !== "EACCES" && code !== "ENOTDIR") return undefined;
  const { cwd } = place;
  if (cwd !== undefined && !stat(cwd)?.isDirectory()) return { reason: `there is no folder ${quote(cwd)}` };
  // Windows has no `#!` lines.
  const program = process.platform === "win32" ? undefined : findProgram(file, place);
  const badInterpreter = program === undefined ? undefined : explainInterpreter(program, cwd);
  if (badInterpreter) return badInterpreter;
  if (code === "EACCES") return { reason: "permission denied" };
  if (program === undefined) return { reason: "no such program" };
  return { reason: "the loader that it needs does not exist", hint: "it may have been built for another system" };
}

export function startError(file: string, place: Place, cause: unknown): CommandError {
  const { code } = cause as { code?: string };
  const explanation = explain(file, place, code);
  const summary = `cannot run ${quote(file)}`;
  return new CommandError(explanation ? `${summary}: ${explanation.reason}` : summary, {
    kind: "spawn",
    // These are the exit codes of a shell.
    exitCode: code === "ENOENT" ? 127 : 126,
    hint: explanation?.hint,
    cause,
  });
}

import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { CommandError, type Io, printable, quote, SHELL_NAMES, UsageError } from "@tagline/core";
import { type Env, SIGNATURE } from "./shells/shell.js";
import { scriptOf, type ShellName, SHELLS } from "./shells/table.js";

const EXECUTABLES: Readonly<Record<string, ShellName>> = { nu: "nushell", pwsh: "powershell" };

/** The shell that the user works in. nushell and xonsh are often started from another login shell, but announce themselves. */
export function detectShell(env: Env, hint: string): ShellName {
  if (env["NU_VERSION"]) return "nushell";
  if (env["XONSH_VERSION"]) return "xonsh";
  const login = env["SHELL"];
  if (!login && env["PSModulePath"]) return "powershell";
  const executable = /([a-z]*)[^/\\]*$/i.exec(login?.split(/[/\\]/).at(-1) ?? "")![1]!;
  const shell = SHELL_NAMES.find((name) => name === executable || name === EXECUTABLES[executable]);
  if (shell) return shell;
  const why = login ? `SHELL is ${quote(login)}, for which there is no completion` : "SHELL is not set";
  throw new UsageError(`cannot tell which shell to use: ${why}`, { kind: "missing-argument", hint });
}

function attempt<T>(verb: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new CommandError(`cannot ${verb} ${file}`, { kind: "completion", cause });
  }
}

/** The script's place, and what is there now. A file that someone else wrote is never touched. */
function inspect(name: string, shell: ShellName, io: Io): { file: string; present: string | undefined } {
  const place = SHELLS[shell].file(name, io.env);
  const file = isAbsolute(place) ? place : resolve(io.cwd, place);
  const present = attempt("read", file, () => {
    try {
      return readFileSync(file, "utf8");
    } catch (error) {
      if ((error as { code?: string }).code === "ENOENT") return undefined;
      throw error;
    }
  });
  if (present && !present.split("\n", 2).join().includes(SIGNATURE)) {
    throw new CommandError(`${file} was not written by ${name}, so it is left as it is`, {
      kind: "completion",
      hint: "move or remove it yourself",
    });
  }
  return { file, present };
}

export function install(name: string, shell: ShellName, io: Io): void {
  const { file, present } = inspect(name, shell, io);
  const script = scriptOf(name, shell);
  if (present !== script) {
    attempt("write", file, () => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, script);
    });
  }
  const done = present === script ? "Already installed" : present ? "Updated" : "Installed";
  const advice = SHELLS[shell].advice?.(file, io.env) ?? "It works in new shells.";
  io.stdout.write(printable(`${done} ${shell} completion: ${file}\n${advice}\n`));
}

export function uninstall(name: string, shell: ShellName, io: Io): void {
  const { file, present } = inspect(name, shell, io);
  if (present === undefined) {
    io.stdout.write(printable(`No ${shell} completion is installed: there is no ${file}\n`));
    return;
  }
  attempt("remove", file, () => rmSync(file));
  const advice = SHELLS[shell].advice ? "If a start-up file of yours loads it, remove that line too.\n" : "";
  io.stdout.write(printable(`Removed ${shell} completion: ${file}\n${advice}`));
}

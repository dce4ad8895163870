import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { CommandError, findCause, type Io, message, printable, problem, SHELL_NAMES } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { type Env, SIGNATURE } from "./shells/shell.js";
import { ordinaryScript, type ShellName, SHELLS } from "./shells/table.js";

/** The script of one program for one shell. */
export interface Installation {
  readonly name: string;
  readonly shell: ShellName;
  readonly io: Io;
  readonly translator: Translator;
}

const EXECUTABLES: Readonly<Record<string, ShellName>> = { nu: "nushell", pwsh: "powershell" };

/** The shell that the user works in. `takesName` says whether the line could have named one. */
export function detectShell(env: Env, translator: Translator, { takesName }: { takesName: boolean }): ShellName {
  // These two are often started from another login shell, but announce themselves.
  if (env["NU_VERSION"]) return "nushell";
  if (env["XONSH_VERSION"]) return "xonsh";
  const login = env["SHELL"] ?? "";
  if (!login && env["PSModulePath"]) return "powershell";
  const executable = /^[a-z]*/i.exec(login.replace(/^.*[/\\]/s, ""))![0];
  const shell = SHELL_NAMES.find((name) => name === executable || name === EXECUTABLES[executable]);
  if (shell) return shell;
  const hint = message("hint.shell", { names: SHELL_NAMES, takesName });
  const text = message("missing-argument.shell", login ? { login: { quoted: login } } : {});
  throw translator.usageError(problem(text, { hint }));
}

function attempt<T>(translator: Translator, action: "read" | "write" | "remove", file: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw new CommandError(translator.text("completion.failed", { action, file }), { kind: "completion", cause });
  }
}

function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (findCause(error, "ENOENT")) return undefined;
    throw error;
  }
}

/** The script's path, and what is there now. A file that someone else wrote is never touched. */
function inspect({ name, shell, io, translator }: Installation): { file: string; present: string | undefined } {
  const path = SHELLS[shell].file(name, io.env);
  const file = isAbsolute(path) ? path : resolve(io.cwd, path);
  const present = attempt(translator, "read", file, () => readIfPresent(file));
  if (present && !present.split("\n", 2).join().includes(SIGNATURE)) {
    throw new CommandError(translator.text("completion.foreign", { file, name }), { kind: "completion" });
  }
  return { file, present };
}

export function install(installation: Installation): void {
  const { name, shell, io, translator } = installation;
  const { file, present } = inspect(installation);
  const script = ordinaryScript(name, shell);
  let result: "unchanged" | "updated" | "installed" = "unchanged";
  if (present !== script) {
    attempt(translator, "write", file, () => {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, script);
    });
    result = present ? "updated" : "installed";
  }
  const advice = translator.text("completion.load", SHELLS[shell].startupLine?.(file, io.env) ?? {});
  io.stdout.write(printable(`${translator.text("completion.result", { result, shell, file })}\n${advice}\n`));
}

export function uninstall(installation: Installation): void {
  const { shell, io, translator } = installation;
  const { file, present } = inspect(installation);
  const isPresent = present !== undefined;
  if (isPresent) attempt(translator, "remove", file, () => rmSync(file));
  const lines = [translator.text("completion.result", { result: isPresent ? "removed" : "absent", shell, file })];
  if (isPresent && SHELLS[shell].startupLine) lines.push(translator.text("completion.unload"));
  io.stdout.write(printable(`${lines.join("\n")}\n`));
}

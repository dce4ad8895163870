// Opens the user's editor.
import { CommandError, type Context, type Input, messageOf, UsageError } from "@tagline/core";
import { loadTranslator } from "./translator.js";

const IS_WINDOWS = process.platform === "win32";

/** The exit codes by which a shell says that it could not start a program. */
const NOT_STARTED = [126, 127];

const LEAVE_ALTERNATE_SCREEN = "\x1b[?1049l";
const SHOW_CURSOR = "\x1b[?25h";

function chooseEditor({ VISUAL, EDITOR }: Context["env"]): string {
  const chosen = [VISUAL, EDITOR].find((command) => command?.trim());
  return chosen ?? (IS_WINDOWS ? "notepad" : "vi");
}

/** As in git, the editor is a shell command, such as `code --wait`. The shell never sees the path as code. */
function spawnEditor(ctx: Context, editor: string, path: string): Promise<number> {
  if (IS_WINDOWS) {
    const words = (editor.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""));
    return ctx.spawn(ctx.env["ComSpec"] ?? "cmd.exe", ["/d", "/c", "call", ...words, path]);
  }
  // The editor must draw on the terminal even if the program's output is piped.
  const redirect = ctx.stderr.isTTY ? "exec >&2; " : "";
  return ctx.spawn("/bin/sh", ["-c", `${redirect}${editor} "$@"`, "sh", path]);
}

/** Runs `stty` on the terminal, and returns its output. Node has no way of its own to read a terminal's modes. */
function stty(stdin: Input & { readonly fd?: number }, argument: string): string | undefined {
  if (IS_WINDOWS || !stdin.isTTY || stdin.fd === undefined) return undefined;
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { status, stdout } = spawnSync("stty", [argument], { stdio: [stdin.fd, "pipe", "ignore"], encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** Returns a function that repairs the terminal, if an editor has crashed and left it in its own modes. */
function saveTerminal({ stdin, stderr, env }: Context): () => void {
  const modes = stty(stdin, "-g");
  return () => {
    if (modes === undefined || stty(stdin, "-g") === modes) return;
    stty(stdin, modes);
    if (stderr.isTTY && env["TERM"] !== "dumb") stderr.write(LEAVE_ALTERNATE_SCREEN + SHOW_CURSOR);
  };
}

/** Opens a file in `VISUAL`, else `EDITOR`, and waits. Throws a `CommandError` of kind `editor` if the editor fails. */
export async function runEditor(ctx: Context, path: string): Promise<void> {
  const editor = chooseEditor(ctx.env);
  const restoreTerminal = saveTerminal(ctx);
  const exitCode = await spawnEditor(ctx, editor, path).finally(restoreTerminal);
  if (exitCode === 0) return;
  const messages = await loadTranslator(ctx);
  throw new CommandError(messages.text("editor", { editor: { quoted: editor }, exitCode }), {
    kind: "editor",
    hint: NOT_STARTED.includes(exitCode) ? messages.text("hint.editor") : undefined,
  });
}

/**
 * Lets the user edit a text in a file that only they can read, and returns it without the line ends at its end. The file
 * is removed, unless the editor fails after saving something that is not a secret.
 */
export async function editText(
  ctx: Context,
  text: string,
  { name, secret }: { name: string; secret: boolean },
): Promise<string> {
  const { mkdtempSync, readFileSync, rmSync, writeFileSync, existsSync } = process.getBuiltinModule("node:fs");
  const paths = process.getBuiltinModule("node:path");
  const folder = mkdtempSync(paths.join(process.getBuiltinModule("node:os").tmpdir(), "edit-"));
  const path = paths.join(folder, `${name.replace(/\W/g, "-")}.txt`);
  const initial = text && `${text}\n`;
  let keepsFile = false;
  try {
    writeFileSync(path, initial, { mode: 0o600 });
    await runEditor(ctx, path);
    const saved = await ctx.readText(path);
    let end = saved.length;
    while (saved[end - 1] === "\n") end -= 1;
    return saved.slice(0, end);
  } catch (error) {
    const isFailure = error instanceof CommandError || error instanceof UsageError;
    keepsFile = isFailure && !secret && existsSync(path) && readFileSync(path, "utf8") !== initial;
    if (!keepsFile) throw error;
    const messages = await loadTranslator(ctx);
    const hint = messages.text("hint.editor-saved", { path: { oneLine: path } });
    throw new CommandError(messageOf(error), { kind: "editor", hint });
  } finally {
    if (!keepsFile) rmSync(folder, { recursive: true, force: true });
  }
}

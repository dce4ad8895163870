import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLEAN_ENV, exec, scratch, succeed } from "./processes.js";

const sockets: string[] = [];
let shell: ReturnType<typeof startShell> | undefined;
afterAll(() => {
  for (const socket of sockets) {
    exec("tmux", ["-S", socket, "kill-server"]);
    rmSync(socket, { force: true });
  }
  if (shell) Object.values(shell).forEach((descriptor) => closeSync(descriptor));
});

function startShell() {
  const cwd = scratch();
  succeed("mkfifo", ["in", "out"], { cwd });
  spawn("sh", ["-c", "exec sh <in >out 2>&1"], { cwd, env: CLEAN_ENV, stdio: "ignore" }).unref();
  return { input: openSync(join(cwd, "in"), "w"), output: openSync(join(cwd, "out"), "r") };
}

/** Runs a line in one shell that the test file keeps, and returns its output. Forking jest costs several times more. */
function runInShell(line: string) {
  shell ??= startShell();
  writeFileSync(shell.input, `${line}; printf '\\0%s\\0' $?\n`);
  const buffer = Buffer.allocUnsafe(65_536);
  let bytes = Buffer.alloc(0);
  while (bytes.at(-1) !== 0 || bytes.indexOf(0) === bytes.length - 1) {
    const size = readSync(shell.output, buffer);
    if (!size) throw new Error(`the shell ended during: ${line}`);
    bytes = Buffer.concat([bytes, buffer.subarray(0, size)]);
  }
  const [output, status] = bytes.toString().split("\0");
  if (status !== "0") throw new Error(`${line} ended with ${status}\n${output}`);
  return output;
}

const quoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Polls until `read` gives something truthy. `explain` adds to the error if it never does. */
export async function until(read, explain = () => "") {
  const start = Date.now();
  while (Date.now() - start < 30_000) {
    const value = await read();
    if (value) return value;
    // Reading a screen starts a process, so a long wait must not take the time from what it waits for.
    await sleep(Math.min(25 + (Date.now() - start) / 2, 250));
  }
  throw new Error(`gave up waiting\n${explain()}`);
}

/** Starts a program on a real pseudo-terminal, in a tmux server of its own. */
export function terminal(argv: string[], { cwd = process.cwd(), env = {}, columns = 120, rows = 40 } = {}) {
  const socket = join(tmpdir(), `tagline-tmux-${randomUUID()}`);
  sockets.push(socket);
  const tmux = (args: string[]) => succeed("tmux", ["-u", "-S", socket, "-f", "/dev/null", ...args]);
  const variables = Object.entries({ ...CLEAN_ENV, TERM: "screen", ...env }).map(([name, value]) => `${name}=${value}`);
  const session = [
    "new-session",
    "-d",
    "-x",
    `${columns}`,
    "-y",
    `${rows}`,
    "-c",
    cwd,
    "env",
    "-i",
    ...variables,
    ...argv,
  ];
  tmux(["start-server", ";", "set-option", "-g", "remain-on-exit", "on", ";", ...session]);

  const client = `tmux -u -S ${quoted(socket)}`;
  const screen = () => runInShell(`${client} capture-pane -p -J -S - </dev/null`).replace(/ +$/gm, "").trimEnd();
  return {
    /** The text on the screen and above it, without trailing blanks. */
    screen,
    /** Sends text as typed keys, all at once: "\t" is TAB, "\r" Enter, "\x03" Ctrl-C. */
    type(text: string) {
      const bytes = [...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
      runInShell(`printf '${bytes}' | ${client} load-buffer - ';' paste-buffer -r -d`);
    },
    /** Waits for text to show, and gives the screen. */
    see: (wanted: string | RegExp): Promise<string> =>
      until(
        () => {
          const now = screen();
          return (typeof wanted === "string" ? now.includes(wanted) : wanted.test(now)) && now;
        },
        () => `for ${wanted} on:\n${screen()}`,
      ),
    /** Changes the size of the window, as a user does by dragging its corner. */
    resize: (width: number, height: number) => tmux(["resize-window", "-x", `${width}`, "-y", `${height}`]),
    close: () => tmux(["kill-server"]),
  };
}

import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLEAN_ENV, exec, succeed } from "./processes.js";

const sockets: string[] = [];
afterAll(() => {
  for (const socket of sockets) {
    exec("tmux", ["-S", socket, "kill-server"]);
    rmSync(socket, { force: true });
  }
});

/** Polls until `read` gives something truthy. `explain` adds to the error if it never does. */
export async function until(read, explain = () => "") {
  for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(15)) {
    const value = await read();
    if (value) return value;
  }
  throw new Error(`gave up waiting\n${explain()}`);
}

/** Starts a program on a real pseudo-terminal, in a tmux server of its own. */
export function terminal(argv: string[], { cwd = process.cwd(), env = {}, columns = 120, rows = 40 } = {}) {
  const socket = join(tmpdir(), `tagline-tmux-${randomUUID()}`);
  sockets.push(socket);
  const tmux = (args: string[], input?) => succeed("tmux", ["-u", "-S", socket, "-f", "/dev/null", ...args], { input });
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

  const screen = () => tmux(["capture-pane", "-p", "-J", "-S", "-"]).replace(/ +$/gm, "").trimEnd();
  return {
    /** The text on the screen and above it, without trailing blanks. */
    screen,
    /** Sends text as typed keys, all at once: "\t" is TAB, "\r" Enter, "\x03" Ctrl-C. */
    type(text: string) {
      tmux(["load-buffer", "-", ";", "paste-buffer", "-r", "-d"], text);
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

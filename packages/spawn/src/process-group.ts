// Node does not say who sent a signal, or whether it went to this process alone or to its whole group, as Ctrl-C does.
// An idle shell in the same group can tell, because it gets the signal only in the second case.
import { type ChildProcess, spawn } from "node:child_process";
import { readFileSync } from "node:fs";

/** It exits with 0 when its stdin is closed, and fails if SIGINT or SIGQUIT came first. */
const SCRIPT = "trap 'exit 1' INT QUIT; read line; exit 0";

export interface GroupWatch {
  /** Whether the process group has been sent SIGINT or SIGQUIT since the last call. */
  wasSignalled(): Promise<boolean>;
  end(): Promise<void>;
}

/** Starts the shell. Returns a function that ends it, and tells whether a signal had reached it. */
function startShell(): () => Promise<boolean> {
  const shell = spawn("/bin/sh", ["-c", SCRIPT], { cwd: "/", env: {}, stdio: ["pipe", "ignore", "ignore"] });
  const wasSignalled = new Promise<boolean>((resolve) => {
    shell.on("exit", (code) => resolve(code !== 0));
    // Where there is no shell, a signal is taken to be for this process alone.
    shell.on("error", () => resolve(false));
  });
  return () => {
    shell.stdin?.destroy();
    return wasSignalled;
  };
}

export function watchProcessGroup(): GroupWatch {
  let endShell: (() => Promise<boolean>) | undefined = startShell();
  return {
    async wasSignalled() {
      if (!endShell) return false;
      const answer = endShell();
      endShell = startShell();
      return answer;
    },
    async end() {
      const ended = endShell?.();
      endShell = undefined;
      await ended;
    },
  };
}

function readProcessGroup(pid: number | undefined): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, "latin1");
  // The program's name is in parentheses, and may hold spaces. The state, the parent and the group follow it.
  return stat.slice(stat.lastIndexOf(")") + 2).split(" ")[2];
}

/** False for a child that has moved to a group of its own, as `timeout` does. Only Linux can tell. */
export function sharesProcessGroup(child: ChildProcess): boolean {
  try {
    return readProcessGroup(child.pid) === readProcessGroup(process.pid);
  } catch {
    return true;
  }
}

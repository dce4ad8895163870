// Keeps a completer from disturbing the shell that is waiting for this process.
import { closeSync, fstatSync, openSync, writeSync } from "node:fs";

/** How long after the deadline a blocked process is killed. A process that can still answer does so well before. */
const GRACE = 500;

function writeFully(fd: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") return;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Gives the shell's pipe a descriptor that no child inherits, and points descriptor 1 at nothing. */
function moveStdout(): number {
  let moved: number;
  try {
    // Deno's descriptors are its own invention, so closing one frees nothing.
    if ("Deno" in globalThis || !fstatSync(1).isFIFO()) return 1;
    moved = openSync("/dev/stdout", "a");
  } catch {
    return 1;
  }
  // Node has no dup2, but `open` takes the lowest free descriptor.
  closeSync(1);
  openSync("/dev/null", "w");
  return moved;
}

/**
 * Reserves stdout for the reply, and returns a function that writes it. Otherwise a completer's child could write into the
 * reply, or keep the shell waiting on the pipe. Where the pipe cannot be moved, the reply's marks still set it apart.
 */
export function reserveStdout(debug: boolean): (text: string) => void {
  if (debug) process.stdout.write = process.stderr.write.bind(process.stderr);
  const fd = moveStdout();
  return (text) => writeFully(fd, text);
}

/** Kills the process if it is still there after the deadline. No timer fires in a busy loop, so this takes a thread. */
export function startWatchdog(timeLeft: number, notice: string): void {
  const source = `
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${Date.now() + timeLeft + GRACE} - Date.now());
    try { require("node:fs").writeSync(2, ${JSON.stringify(notice)}); }
    finally { process.kill(${process.pid}, "SIGKILL"); }`;
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  new Worker(source, { eval: true, execArgv: [], env: {}, stdout: true, stderr: true })
    .on("error", () => undefined)
    .unref();
}

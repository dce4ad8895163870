// The data file: a header, then one event on each line. README.md gives the format.
import { appendFileSync, closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { CommandError } from "tagline";
import { lock } from "./lock.js";

const VERSION = 1;
const HEADER = JSON.stringify({ format: "records", version: VERSION });

function parse(text: string): unknown {
  try {
    return JSON.parse(text.trim());
  } catch {
    return undefined;
  }
}

function checkHeader(line: string): void {
  const { format, version } = Object(parse(line));
  if (format !== "records") throw new CommandError("it is not a records data file");
  if (version !== VERSION)
    throw new CommandError(`its format is version ${version}, and this release reads ${VERSION}`);
}

/** Gives each entry to `replay`. Returns the length of a last line that a crash cut short, or 0. */
export function readJournal(bytes: Buffer, replay: (entry: unknown) => void): number {
  const tail = bytes.subarray(bytes.lastIndexOf("\n") + 1);
  // With no whole line before it, anything but the start of a header is somebody else's file.
  const isTorn = parse(`${tail}`) === undefined && (tail.length < bytes.length || HEADER.startsWith(`${tail}`));
  const whole = bytes.subarray(0, bytes.length - (isTorn ? tail.length : 0));
  for (let start = 0, number = 1; start < whole.length; number++) {
    const end = whole.indexOf("\n", start) + 1 || whole.length;
    const line = whole.toString("utf8", start, end);
    start = end;
    try {
      if (number === 1) checkHeader(line);
      else if (line.trim()) replay(JSON.parse(line));
    } catch (cause) {
      throw number === 1 ? cause : new CommandError(`line ${number} is damaged`, { kind: "damaged", cause });
    }
  }
  return bytes.length - whole.length;
}

function flushFolder(path: string): void {
  if (process.platform === "win32") return;
  const fd = openSync(path, "r");
  fsyncSync(fd);
  closeSync(fd);
}

export class Journal {
  #fd = -1;
  #unlock = () => {};
  #size = 0;

  /** Locks, replays and mends the file, making it if need be. Gives the number of torn bytes that it dropped. */
  async open(path: string, replay: (entry: unknown) => void): Promise<number> {
    this.#fd = openSync(path, "a+", 0o600);
    this.#unlock = await lock(path);
    const bytes = readFileSync(this.#fd);
    const torn = readJournal(bytes, replay);
    this.#size = bytes.length - torn;
    if (!this.#size) this.#write(`${HEADER}\n`);
    else this.#write(bytes[this.#size - 1] === 0x0a ? "" : "\n");
    flushFolder(dirname(path));
    return torn;
  }

  /** Returns only once the entry is on the disk. */
  append(entry: object): void {
    this.#write(`${JSON.stringify(entry)}\n`);
  }

  close(): void {
    this.#unlock();
    if (this.#fd >= 0) closeSync(this.#fd);
    this.#fd = -1;
  }

  #write(text: string): void {
    // Whatever a crash or a full disk left after the last whole line was never acknowledged.
    if (fstatSync(this.#fd).size > this.#size) ftruncateSync(this.#fd, this.#size);
    appendFileSync(this.#fd, text);
    fsyncSync(this.#fd);
    this.#size += Buffer.byteLength(text);
  }
}

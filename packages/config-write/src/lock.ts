// A lock on a file that needs no help from the system, and that a dead process cannot keep.
//
// A writer makes a draft beside the file, and then lists the folder. It holds the lock if it sees no other draft;
// otherwise it removes its own and tries again. Renaming the draft over the file both saves and unlocks.
//
// Anyone may remove a draft that looks abandoned. If its writer is alive after all, that writer's rename fails and it
// starts again, so a wrong guess loses nothing.
import { randomUUID } from "node:crypto";
import { closeSync, lstatSync, openSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** A draft that is this old is abandoned, even if some process has its writer's id. */
const ABANDONED_AFTER_MS = 5000;

export interface Lock {
  /** The draft, which is open for writing. */
  readonly path: string;
  readonly descriptor: number;
  /** Closes the draft, and removes it unless it has been renamed. */
  release(): void;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isAbandoned(draft: string, pid: number): boolean {
  const modified = lstatSync(draft, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return !isRunning(pid) || Math.abs(Date.now() - modified) > ABANDONED_AFTER_MS;
}

/** The paths of a file's drafts. Those that are abandoned are removed. */
function liveDrafts(file: string): string[] {
  const folder = dirname(file);
  const live: string[] = [];
  for (const name of readdirSync(folder)) {
    const [, owner, pid] = /^\.(.+)\.(\d+)-[\da-f]{8}\.lock$/s.exec(name) ?? [];
    if (owner !== basename(file)) continue;
    const draft = join(folder, name);
    if (isAbandoned(draft, Number(pid))) rmSync(draft, { force: true });
    else live.push(draft);
  }
  return live;
}

/** Takes the lock on a file, unless another writer has it or wants it. `mode` is the draft's permissions. */
export function tryLock(file: string, mode: number): Lock | undefined {
  if (liveDrafts(file).length) return undefined;
  const path = join(dirname(file), `.${basename(file)}.${process.pid}-${randomUUID().slice(0, 8)}.lock`);
  const descriptor = openSync(path, "wx", mode);
  const release = (): void => {
    closeSync(descriptor);
    rmSync(path, { force: true });
  };
  if (liveDrafts(file).every((draft) => draft === path)) return { path, descriptor, release };
  release();
  return undefined;
}

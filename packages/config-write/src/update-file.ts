// Replaces a file in one step, so that a reader, a crash or a full disk meets the old content or the new.
import {
  accessSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { message, Refusal } from "@tagline/core";
import { readFileBytes } from "@tagline/text";
import { type Lock, tryLock } from "./lock.js";

const GIVE_UP_AFTER_MS = 30_000;
const LONGEST_PAUSE_MS = 50;

export interface Update {
  /** Returns the new content for the old. It is called again if another writer gets there first. */
  edit(old: Buffer): Promise<Buffer>;
  /** Takes away all permissions but the owner's. */
  readonly isPrivate: boolean;
}

/** The file behind any symbolic links, even if it does not exist yet. */
function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  return followLinks(resolve(realpathSync.native(dirname(path)), readlinkSync(path)));
}

interface Snapshot {
  /** Absent if there is no file. */
  readonly stats: Stats | undefined;
  readonly bytes: Buffer;
}

function snapshot(file: string): Snapshot {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new Refusal(message("config.not-a-file"));
  return { stats, bytes: stats ? readFileBytes(file) : Buffer.alloc(0) };
}

function copyOwner(descriptor: number, { uid, gid }: Stats): void {
  // Only root can give a file away, and others can at most keep its group.
  const owner = process.getuid?.() === 0 ? uid : -1;
  try {
    fchownSync(descriptor, owner, gid);
  } catch {
    // The file system has no owners, or the user is not in that group.
  }
}

/** Saves a draft as the file. Returns false if the lock was taken away meanwhile. */
function commit(
  { path, descriptor }: Lock,
  file: string,
  bytes: Buffer,
  old: Stats | undefined,
  mask: number,
): boolean {
  if (old) {
    copyOwner(descriptor, old);
    fchmodSync(descriptor, old.mode & mask);
  }
  writeFileSync(descriptor, bytes);
  fsyncSync(descriptor);
  try {
    renameSync(path, file);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return false;
    throw error;
  }
}

/** Changes a file, and makes it and its folders if they are missing. Throws the system's errors as they are. */
export async function updateFile(path: string, { edit, isPrivate }: Update): Promise<void> {
  // The edit is tried before the lock is taken, so that a refusal touches nothing and the lock is held briefly.
  const first = snapshot(path);
  const firstEdit = await edit(first.bytes);
  const isExposed = isPrivate && first.stats && (first.stats.mode & 0o077) !== 0;
  if (firstEdit.equals(first.bytes) && !isExposed) return;

  const file = followLinks(path);
  // A rename would replace even a file that is marked read-only.
  if (first.stats) accessSync(file, constants.W_OK);
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const draftMode = first.stats || isPrivate ? 0o600 : 0o666;

  const deadline = Date.now() + GIVE_UP_AFTER_MS;
  while (Date.now() < deadline) {
    const lock = tryLock(file, draftMode);
    if (!lock) {
      await sleep(Math.random() * LONGEST_PAUSE_MS);
      continue;
    }
    try {
      const { stats, bytes } = snapshot(file);
      const edited = bytes.equals(first.bytes) ? firstEdit : await edit(bytes);
      if (commit(lock, file, edited, stats, isPrivate ? 0o700 : 0o7777)) return;
    } finally {
      lock.release();
    }
  }
  throw new Refusal(message("config.locked"));
}

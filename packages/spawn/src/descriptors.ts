// A shell's child inherits every open descriptor, which is how `tool show <(ls)` and `tool sign 3<key` work. Node marks
// the low ones close-on-exec when it starts, and keeps no record of which it was given.
import { fstatSync, readlinkSync } from "node:fs";

const FIRST = 3;
/** Node leaves higher descriptors as they are. Up to this one it fills every gap itself, before any program runs. */
const LAST_MARKED = 16;

function isOpen(descriptor: number): boolean {
  try {
    fstatSync(descriptor);
    return true;
  } catch {
    return false;
  }
}

/** The descriptors that arguments such as `/dev/fd/11` and `--file=/proc/self/fd/11` name. */
function namedDescriptors(args: readonly string[]): number[] {
  return args
    .map((argument) => Number(/\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(argument)?.[1]))
    .filter((descriptor) => descriptor >= FIRST && isOpen(descriptor));
}

/** What Linux says that each low descriptor is, such as `/etc/hosts`, `pipe:[7]` or `anon_inode:[eventpoll]`. */
function readTargets(): Map<number, string> {
  const targets = new Map<number, string>();
  // A pipe's other end may be just above the last one.
  for (let descriptor = FIRST; descriptor <= 2 * LAST_MARKED; descriptor++) {
    try {
      targets.set(descriptor, readlinkSync(`/proc/self/fd/${descriptor}`));
    } catch {
      // It is not open.
    }
  }
  return targets;
}

/** The low descriptors that are not Node's own. Those are event queues, and after the first of them, pipes to itself. */
function lowDescriptors(): number[] {
  if (process.platform !== "linux" || process.versions["bun"] || process.versions["deno"]) return [];
  const targets = [...readTargets()];
  const isQueue = (target: string): boolean => target.startsWith("anon_inode:");
  const firstOwn = targets.find(([, target]) => isQueue(target))?.[0] ?? FIRST;
  const isPipeToSelf = (descriptor: number, target: string): boolean =>
    target.startsWith("pipe:") && targets.some(([other, its]) => other !== descriptor && its === target);
  return targets
    .filter(([descriptor]) => descriptor <= LAST_MARKED)
    .filter(([descriptor, target]) => descriptor < firstOwn || !(isQueue(target) || isPipeToSelf(descriptor, target)))
    .map(([descriptor]) => descriptor);
}

/** Leaves out the channel of `child_process.fork`, which is for this process alone. */
function withoutChannel(descriptors: readonly number[]): number[] {
  try {
    const channel = (process.channel as { fd?: number } | undefined)?.fd;
    return descriptors.filter((descriptor) => descriptor !== channel);
  } catch {
    // In a jest worker, `process` is a copy whose channel cannot be read, so any of them could be it.
    return [];
  }
}

/** The entries of `spawn`'s `stdio` option, from 3 on, that pass on what this process has inherited. */
export function inheritedDescriptors(args: readonly string[]): (number | "ignore")[] {
  if (process.platform === "win32") return [];
  const inherited = new Set(withoutChannel([...lowDescriptors(), ...namedDescriptors(args)]));
  const last = Math.max(0, ...inherited);
  const modes: (number | "ignore")[] = [];
  for (let descriptor = FIRST; descriptor <= last; descriptor++) {
    modes.push(inherited.has(descriptor) ? descriptor : "ignore");
  }
  return modes;
}

import { once } from "node:events";
import { closeSync, constants, openSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { CommandError, findCause } from "tagline";

/** macOS and the BSDs have this flag, for which Node has no name. */
const O_EXLOCK = 0x20;

/** Takes a lock that the kernel holds, so that it ends with the process however that dies. Gives its release. */
export async function lock(path: string): Promise<() => void> {
  try {
    if (process.platform !== "linux" && process.platform !== "win32") {
      const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
      return () => closeSync(fd);
    }
    // Only one process can listen on a name. It is made from the inode, so a link to the file finds the same lock.
    const { dev, ino } = statSync(path, { bigint: true });
    const holder = createServer((socket) => socket.destroy()).unref();
    holder.listen(`${process.platform === "linux" ? "\0" : "\\\\.\\pipe\\"}records-${dev}-${ino}`);
    await once(holder, "listening");
    return () => holder.close();
  } catch (error) {
    if (!findCause(error, "EADDRINUSE") && !findCause(error, "EAGAIN")) throw error;
    throw new CommandError("another server is using it", { kind: "locked" });
  }
}

import { isAbsolute, join, resolve } from "node:path";
import { escaped, expandHome, type Io, messageOf, userFolder } from "@tagline/core";
import { appendHistory, pathPart, readHistory } from "./history-file.js";
import type { ConsoleSettings } from "./settings.js";

const SIZE = 1000;

/** The lines of each menu: those saved by earlier runs, then this run's. */
export interface History {
  /** Oldest first. */
  linesOf(menu: string): Promise<readonly string[]>;
  /** Lets this run recall a line. The function that it gives saves the line for later runs, before it returns. */
  add(menu: string, line: string): Promise<() => Promise<void>>;
}

export function createHistory(
  name: string,
  settings: ConsoleSettings["history"],
  io: Pick<Io, "env" | "cwd">,
  warn: (message: string) => Promise<void>,
): History {
  const { size = SIZE, directory } = settings || {};
  const remembered = new Map<string, string[]>();
  const lastSaved = new Map<string, string | undefined>();
  let saving = settings !== false;

  /** A console is of use without its history, so a failure is told once, and ends the saving. */
  const onDisk = async <T>(menu: string, work: (folder: string) => T): Promise<T | undefined> => {
    if (!saving) return undefined;
    try {
      const base = directory
        ? expandHome(directory, io.env)
        : join(userFolder("state", io.env), pathPart(name), "history");
      return work(resolve(isAbsolute(base) ? "" : io.cwd, base, pathPart(menu)));
    } catch (error) {
      saving = false;
      await warn(`history will not be saved: ${escaped(messageOf(error))}`);
      return undefined;
    }
  };
  const linesOf = async (menu: string): Promise<string[]> => {
    if (!remembered.has(menu)) remembered.set(menu, (await onDisk(menu, (folder) => readHistory(folder, size))) ?? []);
    return remembered.get(menu)!;
  };

  return {
    linesOf,
    async add(menu, line) {
      const lines = await linesOf(menu);
      if (!lastSaved.has(menu)) lastSaved.set(menu, lines.at(-1));
      if (lines.at(-1) !== line && lines.push(line) > size) lines.shift();
      return async () => {
        if (lastSaved.get(menu) === line) return;
        lastSaved.set(menu, line);
        await onDisk(menu, (folder) => appendHistory(folder, size, line));
      };
    },
  };
}

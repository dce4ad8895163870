import { isAbsolute, join, resolve } from "node:path";
import { expandHome, type Io, type Message, message, messageOf, userFolder } from "@tagline/core";
import { appendHistory, pathPart, readHistory } from "./history-file.js";
import type { ConsoleSettings } from "./settings.js";

const SIZE = 1000;

/** The lines of each menu: those saved by earlier runs, then this run's. */
export interface History {
  /** Oldest first. */
  lines(menu: string): readonly string[];
  /** Lets this run recall a line. The function that it returns saves the line for later runs, before it returns. */
  add(menu: string, line: string): () => void;
}

export function createHistory(
  name: string,
  settings: ConsoleSettings["history"],
  io: Pick<Io, "env" | "cwd">,
  warn: (warning: Message) => void,
): History {
  const { size = SIZE, directory } = settings || {};
  const remembered = new Map<string, string[]>();
  const lastSaved = new Map<string, string | undefined>();
  let saving = settings !== false;

  /** A console is of use without its history, so a failure is reported once, and ends the saving. */
  const onDisk = <T>(menu: string, work: (folder: string) => T): T | undefined => {
    if (!saving) return undefined;
    try {
      const base = directory
        ? expandHome(directory, io.env)
        : join(userFolder("state", io.env), pathPart(name), "history");
      return work(resolve(isAbsolute(base) ? "" : io.cwd, base, pathPart(menu)));
    } catch (error) {
      saving = false;
      warn(message("warning.history", { reason: { oneLine: messageOf(error) } }));
      return undefined;
    }
  };
  const linesOfMenu = (menu: string): string[] => {
    if (!remembered.has(menu)) remembered.set(menu, onDisk(menu, (folder) => readHistory(folder, size)) ?? []);
    return remembered.get(menu)!;
  };

  return {
    lines: linesOfMenu,
    add(menu, line) {
      const lines = linesOfMenu(menu);
      if (!lastSaved.has(menu)) lastSaved.set(menu, lines.at(-1));
      if (lines.at(-1) !== line) lines.push(line);
      if (lines.length > size) lines.shift();
      return () => {
        if (lastSaved.get(menu) === line) return;
        lastSaved.set(menu, line);
        onDisk(menu, (folder) => appendHistory(folder, size, line));
      };
    },
  };
}

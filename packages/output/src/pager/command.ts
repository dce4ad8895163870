// Which pager the user wants, and how to start it.
import type { Context } from "tagline";

export interface PagerCommand {
  /** The command line, as the user wrote it. */
  readonly line: string;
  /** The variable that it came from. The default has none. */
  readonly variable: string | undefined;
  readonly file: string;
  readonly args: readonly string[];
  readonly shell: boolean;
}

/** Words that mean the same without a shell. */
const PLAIN_WORDS = /^[\w./+-]+( +[\w./+=,:@%-]+)*$/;

function invocation(line: string): Pick<PagerCommand, "file" | "args" | "shell"> {
  if (PLAIN_WORDS.test(line)) {
    const [file = "", ...args] = line.split(/ +/);
    return { file, args, shell: false };
  }
  // Ctrl-C would end a shell that waits for a pipeline, though the pager in it goes on.
  const needsTrap = process.platform !== "win32" && /[|;&\n]/.test(line);
  return { file: needsTrap ? `trap : INT QUIT; ${line}` : line, args: [], shell: true };
}

/** Returns the pager of `NAME_PAGER`, else of `PAGER`, else `less`. An empty value, or `cat`, means none. */
export function pagerCommand({ env, program }: Context): PagerCommand | undefined {
  const own = `${program.name.toUpperCase().replace(/[^A-Z0-9]+/g, "_")}_PAGER`;
  const variable = [own, "PAGER"].find((name) => env[name] !== undefined);
  const line = variable === undefined ? "less" : env[variable]?.trim();
  if (!line || line === "cat") return undefined;
  return { line, variable, ...invocation(line) };
}

import { isAbsolute } from "node:path";
import { getSystemErrorMap } from "node:util";
import { CommandError, type Io } from "tagline";

/** A path from the run's directory. `path.resolve` would drop a final slash and fold `link/..`, which both have meaning. */
export function locate({ cwd }: Io, path: string): string {
  return isAbsolute(path) ? path : `${cwd}/${path}`;
}

/** A system error as a failure of the command. Any other error is left as it is. */
export function fileError(path: string, error: unknown): unknown {
  const known = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0);
  return known ? new CommandError(`${JSON.stringify(path)}: ${known[1]}`, { kind: known[0] }) : error;
}

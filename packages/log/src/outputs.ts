// Every record is written before the call that logs it returns, so no way out of the process can lose one.
import { appendFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { CommandError, escaped, type Io, messageOf, quote } from "@tagline/core";

export type Write = (line: string) => void;

export function toStderr({ stderr }: Io): Write {
  // Node would queue what a full pipe does not take.
  (stderr as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
  return (line) => void stderr.write(line);
}

/** Opens the file for each record, so that it can be rotated with no signal. */
export function toFile(file: string, io: Io): Write {
  const path = isAbsolute(file) ? file : resolve(io.cwd, file);
  try {
    appendFileSync(path, "");
  } catch (cause) {
    throw new CommandError(`cannot open the log file ${quote(file)}`, { kind: "log-file", cause });
  }
  let fallback: Write | undefined;
  return (line) => {
    try {
      appendFileSync(path, line);
    } catch (error) {
      const warning = fallback
        ? ""
        : `warning: logging to stderr, since the log file failed: ${escaped(messageOf(error))}\n`;
      (fallback ??= toStderr(io))(warning + line);
    }
  };
}

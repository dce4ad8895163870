// Node takes a tenth of its whole start-up time to make process.stdout, and most commands print a few lines at most.
// So until something needs the stream, short text goes straight to the file descriptor.
import { fstatSync, writeSync } from "node:fs";

/** Less than any pipe holds, so that a slow reader does not block the command. */
const EARLY_CHARACTERS = 4096;

let left = 0;

export function endEarlyWrites(): void {
  left = 0;
}

/** Writes to the process's stdout, if that can be done without its stream. Tells whether it did. */
export function writeEarly(text: unknown): boolean {
  if (typeof text !== "string" || !(text.length < left)) return false;
  left -= text.length;
  const bytes = Buffer.from(text);
  let written: number;
  try {
    written = writeSync(1, bytes);
  } catch {
    // The stream will meet the same failure, and report it.
    return false;
  }
  if (written < bytes.length) process.stdout.write(bytes.subarray(written));
  return true;
}

/** What console.log prints for some values, where that needs none of its formatting or colour. */
function plainLine(values: readonly unknown[]): string | undefined {
  if (values.length > 1 && typeof values[0] === "string" && values[0].includes("%")) return undefined;
  const others = values.filter((value) => typeof value !== "string");
  if (!others.every((value) => typeof value === "boolean" || (typeof value === "number" && !Object.is(value, -0))))
    return undefined;
  return others.length && ("FORCE_COLOR" in process.env || fstatSync(1).isCharacterDevice())
    ? undefined
    : `${values.join(" ")}\n`;
}

/** Call only while process.stdout has not been made. */
export function beginEarlyWrites(): void {
  const { log, group } = console;
  // A Windows console takes no UTF-8; and a debugger, a preloaded tool or a patched console wants to see each call.
  if (
    process.platform === "win32" ||
    process.execArgv.length ||
    process.env["NODE_OPTIONS"] ||
    !String(log).includes("[native code]")
  )
    return;
  left = EARLY_CHARACTERS;
  console.log = (...values) => (left && writeEarly(plainLine(values)) ? undefined : log(...values));
  console.group = console.groupCollapsed = (...labels) => {
    endEarlyWrites();
    group(...labels);
  };
}

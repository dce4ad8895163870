// Every record is written before the call that logs it returns, so no way out of the process can lose one.
import { appendFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { CommandError, type Context, internalsOf, type Io, message, messageOf } from "@tagline/core";
import { printWarning, translatorFor } from "@tagline/terminal";

export type Write = (line: string) => void;

export function toStderr({ stderr }: Io): Write {
  const handle = (stderr as { _handle?: { setBlocking?(blocking: boolean): void } })._handle;
  return (line) => {
    // Node would queue what a full pipe does not take. The mode is set each time, since whoever shares the pipe can
    // change it: stdout after `2>&1`, or a child.
    handle?.setBlocking?.(true);
    stderr.write(line);
  };
}

function warn(ctx: Context, error: unknown): void {
  const { grammar, secrets } = internalsOf(ctx);
  printWarning(grammar.settings, message("warning.log-file", { reason: { oneLine: messageOf(error) } }), ctx, secrets);
}

/** Opens the file for each record, so that it can be rotated with no signal. */
export function toFile(file: string, ctx: Context): Write {
  const path = isAbsolute(file) ? file : resolve(ctx.cwd, file);
  try {
    appendFileSync(path, "");
  } catch (cause) {
    const text = translatorFor(ctx).text("log-file", { file: { quoted: file } });
    throw new CommandError(text, { kind: "log-file", cause });
  }
  const fallback = toStderr(ctx);
  let hasWarned = false;
  return (line) => {
    try {
      appendFileSync(path, line);
    } catch (error) {
      if (!hasWarned) warn(ctx, error);
      hasWarned = true;
      fallback(line);
    }
  };
}

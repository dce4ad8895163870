// In double quotes, every format reads the backslashes of `C:\temp\new` as a tab and a line break.
import { type FieldNode, message, TYPES } from "@tagline/core";
import type { Warning } from "./document.js";

/** A drive, a folder such as `..` or `%TEMP%`, or a server, and then a backslash. */
const WINDOWS_PATH = /^(?:[a-z]:|\.\.?|~|%\w+%|\\{2,4}[\w.$-]{2,})\\/i;

/** An escape that a folder's name could start with, after an even number of backslashes. A last `\n` ends a line. */
const LETTER_ESCAPE = /(?<!\\)(?:\\\\){0,8}\\(?!n$)[abefnrtv0LNP_]/;

/** `written` is what stands between the double quotes. `hasSingleQuotes` says whether the format has those too. */
export function windowsPathWarning(written: string, hasSingleQuotes: boolean): Warning | undefined {
  if (!written.includes("\\") || !LETTER_ESCAPE.test(written)) return undefined;
  return { message: message("warning.config-backslash", { hasSingleQuotes }), pathsOnly: !WINDOWS_PATH.test(written) };
}

export function takesPath({ type }: FieldNode): boolean {
  return type === TYPES.path || type === TYPES.file || type === TYPES.directory;
}

/** Whether a warning applies to the field that takes the value. */
export function appliesTo(warning: Warning, field: FieldNode): boolean {
  return !warning.pathsOnly || takesPath(field);
}

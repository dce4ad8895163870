// Likely accidents that several formats share. A doubt never shows a value, since that may be a secret.
import { type FieldNode, TYPES } from "@tagline/core";
import type { Doubt } from "./document.js";

/** A drive, a folder such as `..` or `%TEMP%`, or a server, and then a backslash. */
const WINDOWS_PATH = /^(?:[a-z]:|\.\.?|~|%\w+%|\\{2,4}[\w.$-]{2,})\\/i;

/** An escape that a folder's name could start with, after an even number of backslashes. A last `\n` ends a line. */
const LETTER_ESCAPE = /(?<!\\)(?:\\\\){0,8}\\(?!n$)[abefnrtv0LNP_]/;

/** `written` is what stands between double quotes. `hint` is how the format spells a backslash. */
export function windowsPathDoubt(written: string, hint: string): Doubt | undefined {
  if (!written.includes("\\") || !LETTER_ESCAPE.test(written)) return undefined;
  const message = "a backslash in this path is read as an escape, such as a tab or a line break";
  return { message, hint, pathsOnly: !WINDOWS_PATH.test(written) };
}

/** Whether a doubt holds for the field that gets the value. */
export function concerns({ pathsOnly }: Doubt, { type }: FieldNode): boolean {
  return !pathsOnly || type === TYPES.path || type === TYPES.file || type === TYPES.directory;
}

// Writes a YAML scalar so that readers of YAML 1.1 and of 1.2 get the same value from it.
import { printable } from "tagline";

/** Only double quotes can hold these, as escapes. YAML 1.1 takes some of them for line breaks. */
// eslint-disable-next-line no-control-regex -- control characters are the subject
const NEEDS_ESCAPE = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/;

/** Without quotes, this would be a part of YAML's own syntax. Ruby reads `:name` as a symbol. */
const SYNTAX = /^[\s,:[\]{}#&*!|>'"%@`]|^[?-]( |$)|^(---|\.\.\.)|: | #|[\s:]$|\n/;

/** Without quotes, some reader would take this for another type, as YAML 1.1 does `no`, `1:30` and `2030-01-31`. */
const OTHER_TYPE = new RegExp(
  [
    /^(~|null|true|false|y|n|yes|no|on|off|<<|=|[-+]?\.(inf|nan))$/,
    /^[-+]?[\d_,]*(:[\d_]+)*(\.[\d_]*)?(e[-+]?\d+)?$/,
    /^[-+]?0[box][\da-f_,]+$/,
    /^-?\d{4}-\d\d?-\d\d?($|(t| +)\d\d?:)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);

function doubleQuoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;
  return printable(JSON.stringify(text)).replace(/[\ufeff\ufffe\uffff]/g, escape);
}

/** Returns a text on one line, in quotes if it needs them. */
export function inlineText(text: string): string {
  if (NEEDS_ESCAPE.test(text)) return doubleQuoted(text);
  if (!SYNTAX.test(text) && !OTHER_TYPE.test(text)) return text;
  return text.includes('"') && !/['\n]/.test(text) ? `'${text}'` : doubleQuoted(text);
}

/** Returns a text of several lines as a literal block, unless blanks at either end would make that hard to read back. */
function literalBlock(text: string, indent: string): string | undefined {
  const body = text.endsWith("\n") ? text.slice(0, -1) : text;
  if (!body || body !== body.trim() || NEEDS_ESCAPE.test(body)) return undefined;
  const header = body === text ? "|-" : "|";
  return `${header}\n${indent}${body.replace(/\n(?!\n)/g, `\n${indent}`)}`;
}

/** Returns a scalar. `indent` is for the lines of a block, which YAML 1.1 does not allow in the first column. */
export function scalar(value: undefined | null | boolean | number | string, indent: string): string {
  if (typeof value === "string") {
    const block = value.includes("\n") ? literalBlock(value, indent || "  ") : undefined;
    return block ?? inlineText(value);
  }
  const text = String(value ?? null);
  // In YAML 1.1, a number with an exponent needs a point.
  return typeof value === "number" && text.includes("e") && !text.includes(".") ? text.replace("e", ".0e") : text;
}

import { constants } from "node:fs";
import { access, stat } from "node:fs/promises";
import { validateHeaderName, validateHeaderValue } from "node:http";
import { resolve } from "node:path";
import type { CustomType } from "tagline";

/** Longer separators come first, so that `==` is not read as `=`. */
const KINDS = [
  ["==", "query"],
  [":=", "json"],
  ["=", "text"],
  [":", "header"],
  ["@", "file"],
] as const;

export interface Item {
  readonly kind: (typeof KINDS)[number][1];
  readonly name: string;
  /** For a file, its whole path. JSON stays as it was written, so that a large number keeps its digits. */
  readonly value: string;
}

/** A backslash before anything else is an ordinary character. */
function unescape(text: string): string {
  return text.replace(/\\([=:@\\])/g, "$1");
}

/** Splits at the first separator that no backslash escapes. */
function split(text: string): Item {
  for (let index = 0; index < text.length; index += text[index] === "\\" ? 2 : 1) {
    const found = KINDS.find(([separator]) => text.startsWith(separator, index));
    if (!found) continue;
    const [separator, kind] = found;
    if (index === 0) throw new Error(`expected a name before "${separator}"`);
    const value = text.slice(index + separator.length);
    // JSON has escapes of its own.
    return { kind, name: unescape(text.slice(0, index)), value: kind === "json" ? value : unescape(value) };
  }
  throw new Error("expected name==query, Header:value, field=text, field:=json or field@file");
}

/** One part of a request. */
export const item: CustomType<Item> = {
  name: "item",
  async parse(text, { cwd }) {
    const { kind, name, value } = split(text);
    if (kind === "json") JSON.parse(value);
    if (kind === "header") {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    }
    if (kind !== "file") return { kind, name, value };
    const path = resolve(cwd, value);
    await access(path, constants.R_OK);
    if (!(await stat(path)).isFile()) throw new Error("expected a regular file");
    return { kind, name, value: path };
  },
};

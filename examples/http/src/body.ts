import { randomUUID } from "node:crypto";
import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import type { Item } from "./item.js";

/** A request's content. A blob knows its size, and reads a file only as it is sent. */
export interface Body {
  readonly type: string;
  readonly content: Blob;
}

function isData({ kind }: Item): boolean {
  return kind === "text" || kind === "json" || kind === "file";
}

function jsonBody(fields: readonly Item[]): Body {
  const values = new Map(
    fields.map(({ kind, name, value }) => [name, kind === "json" ? value : JSON.stringify(value)]),
  );
  const members = [...values].map(([name, value]) => `${JSON.stringify(name)}:${value}`);
  return { type: "application/json", content: new Blob([`{${members.join()}}`]) };
}

function formBody(fields: readonly Item[]): Body {
  const form = new URLSearchParams(fields.map(({ name, value }): [string, string] => [name, value]));
  return { type: "application/x-www-form-urlencoded", content: new Blob([String(form)]) };
}

async function multipartBody(fields: readonly Item[]): Promise<Body> {
  const boundary = randomUUID();
  const quote = (text: string) => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const parts: (string | Blob)[] = [];
  for (const { kind, name, value } of fields) {
    parts.push(`--${boundary}\r\nContent-Disposition: form-data; name=${quote(name)}`);
    if (kind === "file") parts.push(`; filename=${quote(basename(value))}\r\nContent-Type: application/octet-stream`);
    parts.push("\r\n\r\n", kind === "file" ? await openAsBlob(value) : value, "\r\n");
  }
  return { type: `multipart/form-data; boundary=${boundary}`, content: new Blob([...parts, `--${boundary}--\r\n`]) };
}

/** JSON, or a form; a form with a file in it is multipart. */
export async function bodyOf(items: readonly Item[], form: boolean): Promise<Body | undefined> {
  const fields = items.filter(isData);
  if (!fields.length) return undefined;
  if (fields.some(({ kind }) => kind === "file")) return multipartBody(fields);
  return form ? formBody(fields) : jsonBody(fields);
}

// A menu's history on disk, in the format that docs/console.md describes. Files are only ever appended to or removed,
// never rewritten or renamed, so consoles need no lock, and a kill can damage no more than its own last line.
import { appendFileSync, chmodSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findCause } from "@tagline/core";

const VERSION = 1;
const LONGEST_ENTRY = 16 * 1024;
const LONGEST_FILE = 1024 * 1024;

/** A name as one part of a path, on any platform. */
export function pathPart(name: string): string {
  const escape = (text: string): string => Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
  return name.replace(/^\.|[^\w.-]+/g, escape);
}

function unlessAbsent<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    if (findCause(error, "ENOENT")) return otherwise;
    throw error;
  }
}

function listFileNumbers(folder: string): number[] {
  return unlessAbsent(() => readdirSync(folder), [])
    .filter((name) => /^[1-9]\d{0,14}\.jsonl$/.test(name))
    .map((name) => parseInt(name))
    .sort((a, b) => a - b);
}

const filePath = (folder: string, number: number): string => join(folder, `${number}.jsonl`);

const readFile = (folder: string, number: number): string =>
  unlessAbsent(() => readFileSync(filePath(folder, number), "utf8"), "");

function parseEntry(entry: string): string[] {
  try {
    const { v, line } = JSON.parse(entry.trim()) as { v?: unknown; line?: unknown };
    return v === VERSION && typeof line === "string" ? [line] : [];
  } catch {
    return [];
  }
}

/** The last `size` lines, oldest first. */
export function readHistory(folder: string, size: number): string[] {
  return listFileNumbers(folder)
    .flatMap((number) => readFile(folder, number).split("\n").flatMap(parseEntry))
    .slice(-size);
}

export function appendHistory(folder: string, size: number, line: string): void {
  const entry = `${JSON.stringify({ v: VERSION, time: new Date().toISOString(), line })}\n`;
  if (Buffer.byteLength(entry) > LONGEST_ENTRY) return;
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // The folder may have come from a backup that kept no permissions.
  chmodSync(folder, 0o700);
  const numbers = listFileNumbers(folder);
  const newest = numbers.at(-1) ?? 1;
  const text = readFile(folder, newest);
  const full = text.split("\n").length > size || Buffer.byteLength(text) >= LONGEST_FILE;
  const torn = !full && text !== "" && !text.endsWith("\n");
  const current = full ? newest + 1 : newest;
  appendFileSync(filePath(folder, current), torn ? `\n${entry}` : entry, { mode: 0o600 });
  for (const old of numbers) if (old < current - 1) rmSync(filePath(folder, old), { force: true });
}

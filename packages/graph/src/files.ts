import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";

/** The folder of tagline's bundles, of which this code is one. */
export const DIST: string = __dirname;

export const TYPESCRIPT = /\.([cm]?)tsx?$/;

/** By the first byte of a byte order mark. */
const ENCODINGS: Record<number, string> = { 0xff: "utf-16le", 0xfe: "utf-16be" };

/** A text file as an editor may have saved it: in UTF-8 or UTF-16, with or without a byte order mark. */
export function readText(path: string): string {
  const bytes = readFileSync(path);
  return new TextDecoder(ENCODINGS[bytes[0] ?? 0] ?? "utf-8").decode(bytes);
}

export function pathKind(path: string): "file" | "folder" | undefined {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

/** The nearest file of this name, in a folder or above it. */
export function findUp(folder: string, name: string): string | undefined {
  if (pathKind(join(folder, name)) === "file") return join(folder, name);
  return dirname(folder) === folder ? undefined : findUp(dirname(folder), name);
}

/** A relative path with forward slashes, so that it is the same on every system. */
export function portable(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, "/");
}

/** Whether a path is a folder, or is below it. */
export function isInside(folder: string, path: string): boolean {
  const way = portable(folder, path);
  return !/^\.\.(\/|$)/.test(way) && !isAbsolute(way);
}

import { readFile, stat } from "node:fs/promises";
import { basename, resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { CommandError, type Context } from "tagline";
import type { File } from "./model.js";

const LARGEST = 64 * 1024 * 1024;

/** Reads local files for a record, which keeps their names without the folders. `-` is stdin, as `index.md`. */
export function readUploads(paths: readonly string[], ctx: Context): Promise<File[]> {
  const read = async (path: string): Promise<File> => {
    if (path === "-") return { name: "index.md", base64: (await buffer(ctx.stdin)).toString("base64") };
    try {
      if ((await stat(resolve(ctx.cwd, path))).size > LARGEST) throw new Error("it is over 64 MiB");
      return { name: basename(path), base64: await readFile(resolve(ctx.cwd, path), "base64") };
    } catch (cause) {
      throw new CommandError(`cannot read ${path}`, { cause });
    }
  };
  return Promise.all(paths.map(read));
}

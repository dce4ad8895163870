import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { homeDirectory } from "../folders.js";
import type { ParseContext, ValueType } from "./value-type.js";
import { expected } from "./value-type.js";

type Env = ParseContext["env"];

/** Expands a leading `~`, which a shell leaves alone after `--name=` and which no config file expands. */
export function expandHome(path: string, env: Env): string {
  return /^~($|[/\\])/.test(path) ? homeDirectory(env) + path.slice(1) : path;
}

function isDirectory(path: string, noun: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (cause) {
    const { code } = cause as { code?: string };
    const absent = code === "ENOENT" || code === "ENOTDIR";
    throw new Error(absent ? `no such ${noun}` : `cannot reach the ${noun} (${code})`, { cause });
  }
}

function pathType(name: "path" | "file" | "directory"): ValueType<string> {
  return {
    name,
    yields: "string",
    complete: name === "directory" ? name : "file",
    settle: (value, { env }) => expandHome(value, env),
    parse(text, context) {
      const { env, configDirectory } = context;
      if (text === "") expected(`a ${name}`);
      if (text === "-" && name !== "directory") return text;
      const path = configDirectory ? resolve(configDirectory, expandHome(text, env)) : expandHome(text, env);
      // The working folder may have been deleted, so it is read only for a path that needs it.
      if (
        name !== "path" &&
        isDirectory(isAbsolute(path) ? path : resolve(context.cwd, path), name) !== (name === "directory")
      ) {
        expected(name === "file" ? "a file, not a directory" : "a directory, not a file");
      }
      return path;
    },
  };
}

export const path: ValueType<string> = pathType("path");
export const file: ValueType<string> = pathType("file");
export const directory: ValueType<string> = pathType("directory");

import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { homeDirectory } from "../folders.js";
import { message } from "../message.js";
import { expected, type ParseContext, type ValueType } from "./value-type.js";

type Env = ParseContext["env"];

/** Expands a leading `~`, which a shell leaves alone after `--name=` and which no config file expands. */
export function expandHome(path: string, env: Env): string {
  return /^~($|[/\\])/.test(path) ? homeDirectory(env) + path.slice(1) : path;
}

function checkExists(path: string, kind: "file" | "directory"): void {
  let isDirectory: boolean;
  try {
    isDirectory = statSync(path).isDirectory();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (code !== "ENOENT" && code !== "ENOTDIR") expected(message("file.refused", { code }));
    expected(message(kind === "file" ? "file.missing" : "file.missing-directory"));
  }
  if (isDirectory !== (kind === "directory")) expected(message(`expected.${kind}`));
}

function pathType(name: "path" | "file" | "directory"): ValueType<string> {
  return {
    name,
    yields: "string",
    complete: name === "directory" ? name : "file",
    finishDefault: (value, { env }) => expandHome(value, env),
    parse(text, context) {
      const { env, configDirectory } = context;
      if (text === "") expected(message("expected.path"));
      if (text === "-" && name !== "directory") return text;
      const path = configDirectory ? resolve(configDirectory, expandHome(text, env)) : expandHome(text, env);
      // The working folder may have been deleted, so it is read only for a path that needs it.
      if (name !== "path") checkExists(isAbsolute(path) ? path : resolve(context.cwd, path), name);
      return path;
    },
  };
}

export const path: ValueType<string> = pathType("path");
export const file: ValueType<string> = pathType("file");
export const directory: ValueType<string> = pathType("directory");

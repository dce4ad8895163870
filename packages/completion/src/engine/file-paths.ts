import { type Dirent, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { expandHome, message, type PathCompleter } from "@tagline/core";
import type { CompletionContext } from "./context.js";
import { createSuggestion, type Suggestion } from "./suggestion.js";

export const FILES_HEADING = message("heading.files");

/** The endings of the files to suggest. Directories are always suggested, since they lead to files. */
export function fileEndings(completer: PathCompleter): string[] {
  if (typeof completer === "string") return completer === "file" ? [""] : [];
  return completer.extensions.map((extension) => extension.replace(/^\*?\.?/, "."));
}

function isDirectory(entry: Dirent, folder: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  try {
    return statSync(folder + entry.name).isDirectory();
  } catch {
    return false;
  }
}

function listPaths({ host: { io }, matches }: CompletionContext, completer: PathCompleter, word: string): Suggestion[] {
  const typedFolder = word.slice(0, Math.max(word.lastIndexOf("/"), word.lastIndexOf(sep)) + 1);
  const typedName = word.slice(typedFolder.length);
  const slash = typedFolder.at(-1) ?? "/";
  const suggest = (label: string, space: boolean): Suggestion => ({
    value: typedFolder + label,
    label,
    group: FILES_HEADING,
    space,
  });

  // Not `resolve`, which would take `link/..` for the folder that holds the link.
  const expanded = expandHome(typedFolder, io.env);
  const folder = /^([/\\]|[a-z]:[/\\])/i.test(expanded) ? expanded : `${io.cwd}/${expanded}`;
  const endings = fileEndings(completer);
  const paths = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => matches(name, typedName) && (typedName !== "" || name[0] !== "."))
    .flatMap((entry) => {
      if (isDirectory(entry, folder)) return suggest(entry.name + slash, false);
      return endings.some((ending) => entry.name.endsWith(ending)) ? suggest(entry.name, true) : [];
    });
  return typedName === ".." ? [suggest(typedName + slash, false), ...paths] : paths;
}

/** The paths that start with `word`. A folder that cannot be read has none. */
export function suggestPaths(context: CompletionContext, completer: PathCompleter, word: string): Suggestion[] {
  if (word === "~") return [createSuggestion("~/", FILES_HEADING, undefined, false)];
  try {
    return listPaths(context, completer, word);
  } catch (error) {
    context.report(error);
    return [];
  }
}

/** The files for `@PATH`. A name that itself starts with `@` is left out, since `@@` would make it text. */
export function suggestArgumentFiles(context: CompletionContext, word: string): Suggestion[] {
  return suggestPaths(context, "file", word.slice(1))
    .filter(({ value }) => value[0] !== "@")
    .map((suggestion) => ({ ...suggestion, value: `@${suggestion.value}` }));
}

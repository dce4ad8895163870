import { type Dirent, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { expandHome, type Io, type PathCompleter } from "@tagline/core";
import { type Matcher, type Offer, offerOf } from "./offer.js";

export const PATH_GROUP = "Files";

/** The endings of the files to offer. Directories are always offered, since they lead to files. */
export function endingsOf(completer: PathCompleter): string[] {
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

export function pathOffers(completer: PathCompleter, word: string, io: Io, matches: Matcher): Offer[] {
  if (word === "~") return [offerOf("~/", PATH_GROUP, undefined, false)];
  const typed = word.slice(0, Math.max(word.lastIndexOf("/"), word.lastIndexOf(sep)) + 1);
  const begun = word.slice(typed.length);
  const offer = (label: string, space: boolean): Offer => ({ value: typed + label, label, group: PATH_GROUP, space });
  // Not `resolve`, which would take `link/..` for the folder that holds the link.
  const expanded = expandHome(typed, io.env);
  const folder = /^([/\\]|[a-z]:[/\\])/i.test(expanded) ? expanded : `${io.cwd}/${expanded}`;
  const endings = endingsOf(completer);
  const slash = typed.at(-1) ?? "/";
  const offers = readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => matches(name, begun) && (begun !== "" || name[0] !== "."))
    .flatMap((entry) => {
      if (isDirectory(entry, folder)) return offer(entry.name + slash, false);
      return endings.some((ending) => entry.name.endsWith(ending)) ? offer(entry.name, true) : [];
    });
  return begun === ".." ? [offer(begun + slash, false), ...offers] : offers;
}

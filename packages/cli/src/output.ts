// Puts a built program in the output folder.
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { type Output, writeFiles } from "@tagline/build";
import { manMark } from "@tagline/docs";
import { type Manifest, pathKind, readManifest } from "@tagline/graph";

const MARK = "Written by tagline build";

/** How many earlier builds keep their assets and scripts, for a program that is still running. */
const KEPT_BUILDS = 2;

/** Removes the pages that an earlier build wrote for commands that are now gone. */
function removeStalePages(out: string, name: string, files: Output["files"]): void {
  const pages = readdirSync(join(out, "man"), { withFileTypes: true });
  for (const page of pages.filter((each) => each.isFile() && !files.has(`man/${each.name}`))) {
    const path = join(out, "man", page.name);
    if (readFileSync(path, "utf8").includes(manMark(name))) rmSync(path);
  }
}

/**
 * Below a package.json with `"type": "module"`, Node would start the executable through its slower ES module loader.
 * A package.json of the folder's own prevents that, but it must not change how other scripts there are read.
 */
function markCommonJs(out: string, project: Manifest | undefined): void {
  const path = join(out, "package.json");
  const text = pathKind(path) ? readFileSync(path, "utf8") : MARK;
  if (!text.includes(MARK) && text !== `{ "type": "commonjs" }\n`) return;
  const hasScripts = readdirSync(out, { recursive: true, encoding: "utf8" }).some((name) =>
    /^(?![^/\\]*\.parts[/\\]).*\.[jt]sx?$/.test(name),
  );
  if (!project || hasScripts || readManifest(dirname(out)).type !== "module") return rmSync(path, { force: true });
  // A library that looks for the program's version from the executable finds this file first.
  const { name, version, description } = project;
  writeFileSync(
    `${path}.new`,
    `${JSON.stringify({ "//": MARK, name, version, description, type: "commonjs" }, null, 2)}\n`,
  );
  renameSync(`${path}.new`, path);
}

/** A running program has its code open, so an earlier build stays only for its other files. npm does not pack it. */
async function clearOldParts(parts: string, current: string | undefined): Promise<void> {
  if (!pathKind(join(parts, "LICENSES.txt"))) return;
  if (current) utimesSync(join(parts, current), new Date(), new Date());
  const age = (name: string): number => -statSync(join(parts, name)).mtimeMs;
  const old = readdirSync(parts)
    .filter((name) => /^[\da-f]{12}$/.test(name) && name !== current)
    .sort((a, b) => age(a) - age(b));
  const kept = old
    .filter((name) => readdirSync(join(parts, name)).some((file) => !file.startsWith("code.")))
    .slice(0, KEPT_BUILDS);
  // A program that has just been started needs a moment to open its code.
  if (old.length > kept.length) await setTimeout(200);
  for (const name of [...old, ".npmignore"])
    if (!kept.includes(name)) rmSync(join(parts, name), { recursive: true, force: true });
  if (kept.length) writeFileSync(join(parts, ".npmignore"), `${kept.join("\n")}\n`);
  else if (!current) rmSync(parts, { recursive: true });
}

/** Writes everything aside and then moves it into place, the executable last, so that a whole program is always there. */
export async function writeOutput(out: string, { name, executable, files, project }: Output): Promise<void> {
  const draft = join(out, `.${name}.draft`);
  const paths = [...files.keys()].filter((path) => path !== executable).concat(executable);
  try {
    rmSync(draft, { recursive: true, force: true });
    writeFiles(draft, files);
    for (const path of paths.toSorted().map((each) => join(out, each))) {
      if (pathKind(path) === "folder") throw new Error(`${path} is a folder`);
      if (pathKind(dirname(path))) accessSync(dirname(path), constants.W_OK);
    }
    for (const path of paths) {
      mkdirSync(dirname(join(out, path)), { recursive: true });
      renameSync(join(draft, path), join(out, path));
    }
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  removeStalePages(out, name, files);
  markCommonJs(out, project);
  await clearOldParts(join(out, `${name}.parts`), paths.find((path) => path.endsWith("/code.pack"))?.split("/")[1]);
}

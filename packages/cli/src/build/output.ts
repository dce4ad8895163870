import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { kindOf } from "../files.js";
import { manMark } from "../reference/man.js";
import { inTemporaryFolder } from "../temporary.js";
import { type Manifest, manifestOf } from "./packages.js";
import type { File } from "./parts.js";

export interface Output {
  readonly name: string;
  readonly executable: string;
  /** Every file, by its path from the output folder. */
  readonly files: ReadonlyMap<string, File>;
  /** The project's package.json; absent if the output folder must not have one of its own. */
  readonly project?: Manifest;
}

export function writeFiles(folder: string, files: ReadonlyMap<string, File>): void {
  for (const [path, { content, mode = 0o644 }] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode });
  }
}

/** Makes a file under another name and then moves it, so that nobody reads half of one. */
export async function writeWhole(path: string, content: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await inTemporaryFolder((draft) => {
    writeFiles(draft, new Map([["file", { content }]]));
    renameSync(join(draft, "file"), path);
  }, dirname(path));
}

const MARK = "Written by tagline build";

/**
 * Below a package.json with `"type": "module"`, Node would start the executable through its slower ES module loader.
 * A package.json of the folder's own prevents that, but it must not change how other scripts there are read.
 */
function markCommonJs(out: string, project: Manifest | undefined): void {
  const path = join(out, "package.json");
  if (existsSync(path)) {
    const text = readFileSync(path, "utf8");
    if (!text.includes(MARK) && text !== `{ "type": "commonjs" }\n`) return;
    rmSync(path);
  }
  const hasScripts = readdirSync(out, { recursive: true, encoding: "utf8" }).some((name) =>
    /^(?![^/\\]*\.parts[/\\]).*\.[jt]sx?$/.test(name),
  );
  if (!project || hasScripts || manifestOf(out).type !== "module") return;
  // A library that looks for the program's version from the executable finds this file first.
  const { name, version, description } = project;
  writeFileSync(path, `${JSON.stringify({ "//": MARK, name, version, description, type: "commonjs" }, null, 2)}\n`);
}

/** Writes everything aside first, and then moves it into place, so that a failure leaves the previous output whole. */
export async function writeOutput(out: string, { name, executable, files, project }: Output): Promise<void> {
  const parts = `${name}.parts`;
  const others = [...files.keys()].filter((path) => !path.startsWith(`${parts}/`) && path !== executable);
  mkdirSync(out, { recursive: true });
  await inTemporaryFolder((draft) => {
    writeFiles(join(draft, "new"), files);
    const undo: [string, string][] = [];
    const move = (from: string, to: string): void => {
      mkdirSync(dirname(to), { recursive: true });
      renameSync(from, to);
      undo.unshift([to, from]);
    };
    // The pages that an earlier build wrote for commands that are now gone.
    const pages =
      kindOf(join(out, "man")) === "folder" ? readdirSync(join(out, "man")).map((page) => `man/${page}`) : [];
    const stale = pages.filter(
      (page) =>
        !files.has(page) &&
        kindOf(join(out, page)) === "file" &&
        readFileSync(join(out, page), "utf8").includes(manMark(name)),
    );
    const isOurs = (path: string): boolean =>
      path === parts ? existsSync(join(out, parts, "LICENSES.txt")) : kindOf(join(out, path)) === "file";
    try {
      for (const path of [...others, ...stale, parts]) {
        if (isOurs(path)) move(join(out, path), join(draft, "old", path));
        if (existsSync(join(draft, "new", path))) move(join(draft, "new", path), join(out, path));
      }
      move(join(draft, "new", executable), join(out, executable));
    } catch (error) {
      for (const [from, to] of undo) renameSync(from, to);
      throw error;
    }
  }, out);
  markCommonJs(out, project);
}

// The two layouts that run on the user's own Node: `--split`, and one file.
import { dirname } from "node:path";
import { libraryFolder, passesOwnDirectory, readManifest, readText } from "@tagline/graph";
import type { File } from "../files.js";
import { oneFileScript, splitFolder, splitScript } from "./executables.js";
import { bundleForNode, commonNotes, type Layout, type Output, type Program } from "./layout.js";
import { collectLicences } from "./licences.js";
import type { Parts } from "./parts.js";

/** Past this many bytes to read at each start, a program takes about a quarter longer than bare Node. */
const SLOW = 1_000_000;

function adviceToSplit({ stored, onDisk }: Parts, script: string): string[] {
  const atStart = [...stored, ...onDisk].filter(([chunk]) => /^(main\d*|start|all)\.m?js$/.test(chunk));
  const size = atStart.reduce((sum, [, { content }]) => sum + content.length, script.length);
  if (size <= SLOW) return [];
  return [`Each run reads ${(size / 1e6).toFixed(1)} MB of code. With --split it would start much sooner`];
}

function scriptOutput({ graph, bundler }: Program, parts: Parts, isSplit: boolean): Output {
  const { name, hash } = parts.index;
  const licences = collectLicences(graph);
  const notes = commonNotes(graph, bundler);
  const files = new Map<string, File>();
  // The entry's own first line is kept, where that gives Node flags.
  const node = /^#!\/usr\/bin\/env (-S node .*)/.exec(readText(graph.entry))?.[1] ?? "node";
  const script = isSplit ? splitScript(parts.index) : oneFileScript(parts, licences);
  files.set(name, { content: `#!/usr/bin/env ${node}\n${script}`, mode: 0o755 });
  // Windows runs no script by its first line. npm makes such a file itself when it installs a package's `bin`.
  if (process.platform === "win32")
    files.set(`${name}.cmd`, { content: `@${node.replace("-S ", "")} "%~dpn0" %*\r\n` });
  if (isSplit) {
    for (const [path, file] of splitFolder(parts)) files.set(`${name}.parts/${hash}/${path}`, file);
    files.set(`${name}.parts/LICENSES.txt`, { content: `${licences}\n` });
  } else {
    notes.push(...adviceToSplit(parts, script));
  }
  // A program that looks for its project's folder must not find a package.json in the output first.
  const ownModules = [...graph.modules.values()].filter(({ file }) => !libraryFolder(file));
  const project = ownModules.some(passesOwnDirectory) ? undefined : readManifest(dirname(graph.entry));
  return { name, executable: name, files, notes, warnings: [], project };
}

export function scriptLayout(isSplit: boolean): Layout {
  return async (program) => {
    // Each run reads all of one file, so that leaves its caches to the user's cache folder.
    const partsNamed = await bundleForNode(program, { defersCommands: isSplit, hasCaches: isSplit });
    return async (name) => scriptOutput(program, partsNamed(name), isSplit);
  };
}

// What each layout puts in the output folder.
import { dirname, resolve } from "node:path";
import { type Graph, libraryFolder, type Manifest, passesOwnDirectory, readManifest, readText } from "@tagline/graph";
import { compileWithBun, findBun } from "../bundlers/bun.js";
import type { Bundler } from "../bundlers/bundler.js";
import { type Headers, stage } from "../transform/stage.js";
import { embeddedFiles, oneFileScript, splitFolder, splitScript, standaloneScript } from "./executables.js";
import { collectLicences, SEPARATOR } from "./licences.js";
import type { File, Files } from "../files.js";
import { bundleParts, type Parts } from "./parts.js";
import { embed, type NodeBinary, readNode } from "./standalone.js";

export interface Output {
  readonly name: string;
  readonly executable: string;
  readonly files: Files;
  /** The project's package.json; absent if the output folder must not have one of its own. */
  readonly project?: Manifest;
  readonly warnings: readonly string[];
  /** Lines to print after a build. */
  readonly notes: readonly string[];
}

interface Program {
  readonly graph: Graph;
  readonly bundler: Bundler;
  readonly scratch: string;
  readonly headers: Headers;
  readonly withCaches: (parts: Parts) => Promise<Parts>;
}

/** Bundles a program, and returns the step that needs its name. */
export type Layout = (program: Program) => Promise<(name: string) => Promise<Output>>;

interface Choice {
  readonly split: boolean;
  readonly standalone: boolean;
  readonly engine: "node" | "bun" | undefined;
  readonly aot: boolean;
  readonly node: string | undefined;
  readonly entry: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

/** Past this many bytes to read at each start, a program takes about a quarter longer than bare Node. */
const SLOW = 1_000_000;

function commonNotes({ assets }: Graph, bundler?: Bundler): string[] {
  const notes = assets.size ? [`Files that it brings: ${assets.size}`] : [];
  if (bundler?.name === "esbuild") notes.push("For a quicker start, install rolldown: npm install --save-dev rolldown");
  return notes;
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
    const atStart = [...parts.stored, ...parts.onDisk].filter(([chunk]) => /^(main\d*|start|all)\.m?js$/.test(chunk));
    const size = atStart.reduce((sum, [, { content }]) => sum + content.length, script.length);
    if (size > SLOW)
      notes.push(`Each run reads ${(size / 1e6).toFixed(1)} MB of code. With --split it would start much sooner`);
  }
  const searchesUp = [...graph.modules.values()].some(
    (module) => !libraryFolder(module.file) && passesOwnDirectory(module),
  );
  return {
    name,
    executable: name,
    files,
    notes,
    warnings: [],
    project: searchesUp ? undefined : readManifest(dirname(graph.entry)),
  };
}

function standaloneOutput(
  name: string,
  isWindows: boolean,
  content: Buffer,
  licences: string,
): Pick<Output, "name" | "executable" | "files"> {
  const executable = isWindows ? `${name}.exe` : name;
  const files = new Map<string, File>([[`${name}.LICENSES.txt`, { content: licences }]]);
  return { name, executable, files: files.set(executable, { content, mode: 0o755 }) };
}

async function nodeOutput({ graph, bundler, scratch }: Program, parts: Parts, node: NodeBinary): Promise<Output> {
  const licences = `${collectLicences(graph)}${SEPARATOR}Node.js\n\n${node.licence}\n`;
  const inside = embeddedFiles(parts, true).set("LICENSES.txt", { content: licences });
  for (const [chunk, cache] of parts.caches ?? []) inside.set(`${chunk}.cache`, cache);
  const content = await embed(node, standaloneScript(parts.index), inside, scratch);
  return {
    ...standaloneOutput(parts.index.name, node.system === "windows", content, licences),
    notes: commonNotes(graph, bundler),
    warnings: node.warnings,
  };
}

function bunLayout({ entry, env, aot }: Choice): Layout {
  const bun = findBun(entry, env);
  return async ({ graph, headers, scratch }) => {
    const staged = stage(graph, headers);
    return async (name) => {
      const content = await compileWithBun(bun, { graph, stage: staged, name, aot, env, scratch });
      const startsWorkers =
        graph.scripts.size > 0 &&
        [...graph.modules.values()].some(({ syntax, pathUses }) => pathUses.length && syntax.text.includes("Worker"));
      const licences = `${collectLicences(graph)}${SEPARATOR}${bun.licence}\n`;
      return {
        ...standaloneOutput(name, process.platform === "win32", content, licences),
        notes: commonNotes(graph),
        warnings:
          aot && startsWorkers ? ["with --aot, a script cannot run as a worker; if it must, leave --aot out"] : [],
      };
    };
  };
}

/** Throws at once if the engine cannot be used. */
export function chooseLayout(choice: Choice): Layout {
  if (choice.engine === "bun") return bunLayout(choice);
  const node = choice.standalone ? readNode(resolve(choice.cwd, choice.node ?? process.execPath)) : undefined;
  return async (program) => {
    const { graph, bundler, scratch, headers, withCaches } = program;
    const bundled = await bundleParts(graph, stage(graph, choice.split ? headers : {}), bundler, scratch);
    // Each run reads all of one file, so that leaves its caches to the user's cache folder.
    const parts = (node?.isLikeRunning ?? choice.split) ? await withCaches(bundled) : bundled;
    return async (name) => {
      const named = { ...parts, index: { ...parts.index, name } };
      return node ? nodeOutput(program, named, node) : scriptOutput(program, named, choice.split);
    };
  };
}

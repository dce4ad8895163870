// Bun links the staged modules, compiles them, and puts them inside a copy of itself.
import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import {
  collectParts,
  type File,
  loaderCode,
  rootTable,
  type Stage,
  textReader,
  withSourceNames,
  withUnpackList,
  writeFiles,
  writeStage,
} from "@tagline/build";
import { CommandError } from "@tagline/core";
import { findPeer, type Graph, isTagline, readManifest, UNKNOWN } from "@tagline/graph";

export interface Bun {
  readonly command: string;
  readonly licence: string;
}

interface Compilation {
  readonly graph: Graph;
  readonly stage: Stage;
  readonly name: string;
  readonly aot: boolean;
  readonly env: NodeJS.ProcessEnv;
  readonly scratch: string;
}

const FLAGS = [
  "--compile",
  "--splitting",
  "--format=esm",
  "--minify-whitespace",
  "--keep-names",
  "--sourcemap",
  "--no-compile-autoload-dotenv",
  "--no-compile-autoload-bunfig",
  // Bun would put "production" in its place.
  "--define=process.env.NODE_ENV=process.env.NODE_ENV",
  "--outfile=program.exe",
];

/** Most runs end before compiling a function to machine code could pay, so Bun waits for more calls than usual. */
const BYTECODE_FLAGS = ["--bytecode", "--compile-jit-policy=20"];

/** The project's own Bun, else the one on PATH. */
export function findBun(entry: string, env: NodeJS.ProcessEnv): Bun {
  const folder = findPeer(["bun"], entry)?.folder;
  const command = folder ? join(folder, (readManifest(folder) as { bin: { bun: string } }).bin.bun) : "bun";
  const version = spawnSync(command, ["--version"], { env, encoding: "utf8" }).stdout?.trim() ?? "";
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (!(major > 1 || (major === 1 && minor >= 5))) {
    const found = version ? `and this is ${version}` : "which is not installed";
    throw new CommandError(`--engine bun needs Bun 1.5 or later, ${found}`, {
      kind: "missing-peer",
      hint: "npm install --save-dev bun",
    });
  }
  const terms = `https://github.com/oven-sh/bun/blob/bun-v${version}/LICENSE.md`;
  return {
    command,
    licence: `Bun ${version}\n\nBun is under the MIT licence, and links libraries under others, the LGPL among them:\n${terms}`,
  };
}

function mentions({ modules }: Graph, pattern: RegExp): boolean {
  return [...modules.values()].some(({ file, syntax }) => !isTagline(file) && pattern.test(syntax.text));
}

/** Whether the program may load code that is not inside it. */
function loadsFromDisk(graph: Graph): boolean {
  const { modules, scripts, externals } = graph;
  const requests = [...modules.values()].flatMap((module) => (isTagline(module.file) ? [] : module.requests));
  const loadsByName = requests.some(({ specifier }) => specifier.startsWith(UNKNOWN));
  return loadsByName || scripts.size > 0 || externals.length > 0 || mentions(graph, /\b(packagePlugins|fork)\b/);
}

/**
 * Code that is never called, and requires the modules that the program takes from `getBuiltinModule`. Bun compiles a
 * module of its own to bytecode only if it sees that, and would otherwise parse it at each start.
 */
function mentionBuiltins({ files }: Stage): string {
  const code = [...files.values()].map((file) => file.code).join();
  const found = [...code.matchAll(/getBuiltinModule\("(node:\w+)"\)/g)].map(([, name]) => name);
  const requires = [...new Set(["node:fs", "node:tty", ...found])].map((name) => `require("${name}")`);
  return `$tagline.builtins = () => [${requires.join()}];`;
}

/** The modules that start a staged program under Bun, by path. */
function startFiles({ graph, stage, name, aot }: Compilation): Map<string, File> {
  const code = [...stage.files.values()].map((file) => file.code);
  const parts = collectParts(graph, stage, code);
  const stored = new Map(parts.stored);
  for (const [path, { map }] of stage.files) {
    if (map) stored.set(`${basename(path)}.map`, { content: map.replace('["/', '["') });
  }
  const unpacked = new Map(parts.onDisk);
  if (graph.scripts.size) {
    const inside = process.platform === "win32" ? "B:/~BUN/root" : "/$bunfs/root";
    unpacked.set("load.cjs", { content: `require("${inside}/loader.js");\nmodule.exports = $tagline;\n` });
  }

  const roots = [...stage.roots.values()];
  const loader = `import { bootBun } from "./bun.cjs";
    const chunks = {
      late: () => require("./late.mjs").default,
      read: (name) => require("./files.mjs").default(name),
      required: ${rootTable(roots.filter(({ awaits }) => !awaits))},
      imported: ${rootTable(roots.filter(({ awaits }) => awaits))},
    };
    const index = ${JSON.stringify({ ...parts.index, name })};
    Object.defineProperty(globalThis, "$tagline", { value: bootBun(index, chunks) });`;
  const main = ['import "./loader.mjs";'];
  if (mentions(graph, /\bfork\b/)) main.push("$tagline.late().supportFork();");
  if (!aot) main.push(mentionBuiltins(stage));
  main.push("$tagline.start();");
  return new Map([
    ["bun.cjs", { content: loaderCode("bun") }],
    ["late.cjs", { content: loaderCode("late") }],
    ["late.mjs", { content: 'export { default } from "./late.cjs";' }],
    ["files.mjs", { content: `export default ${textReader(withUnpackList(stored, unpacked))};` }],
    ["loader.mjs", { content: loader }],
    ["main.mjs", { content: main.join("\n") }],
  ]);
}

function buildArguments({ graph, aot }: Compilation): string[] {
  const args = ["build", ...FLAGS, ...(aot ? ["--aot"] : BYTECODE_FLAGS)];
  if (loadsFromDisk(graph)) {
    args.push("--compile-autoload-package-json");
    if (aot) args.push("--aot-allow-code-from-disk");
  }
  args.push("main.mjs");
  // A worker or a forked script requires the loader by its name, which only an entry point keeps.
  if (graph.scripts.size) args.push("loader.mjs");
  return args;
}

/** Returns the executable. */
export async function compileWithBun(bun: Bun, compilation: Compilation): Promise<Buffer> {
  const { stage, env, scratch } = compilation;
  const folder = writeStage(stage, scratch);
  writeFiles(folder, startFiles(compilation));
  try {
    await promisify(execFile)(bun.command, buildArguments(compilation), { cwd: folder, env, maxBuffer: 2 ** 28 });
  } catch (error) {
    const { stderr = "", message } = error as Error & { stderr?: string };
    const reason = withSourceNames(stderr.trim() || message, stage);
    throw new CommandError(`Bun cannot compile the program\n${reason}`, { kind: "bundle" });
  }
  return readFileSync(join(folder, "program.exe"));
}

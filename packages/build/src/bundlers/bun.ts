// Bun links the staged modules, compiles them, and puts them inside a copy of itself.
import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { CommandError } from "@tagline/core";
import { findPeer, type Graph, isTagline, readManifest, UNKNOWN } from "@tagline/graph";
import { textReader, withUnpackList } from "../layouts/executables.js";
import { writeFiles } from "../files.js";
import { collectParts, loaderCode, withSourceNames, writeStage } from "../layouts/parts.js";
import type { Stage } from "../transform/stage.js";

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
  ...["--compile", "--splitting", "--format=esm", "--minify-whitespace", "--keep-names", "--sourcemap"],
  ...["--no-compile-autoload-dotenv", "--no-compile-autoload-bunfig"],
  // Bun would put "production" in its place.
  "--define=process.env.NODE_ENV=process.env.NODE_ENV",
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
  return `$tagline.builtins = () => [${[...new Set(["node:fs", "node:tty", ...found])].map((name) => `require("${name}")`)}];`;
}

/** Returns the executable. */
export async function compileWithBun(
  bun: Bun,
  { graph, stage, name, aot, env, scratch }: Compilation,
): Promise<Buffer> {
  const { index, stored, onDisk } = collectParts(
    graph,
    stage,
    [...stage.files.values()].map(({ code }) => code),
  );
  const inside = process.platform === "win32" ? "B:/~BUN/root" : "/$bunfs/root";
  const scriptLoader = `require("${inside}/loader.js");\nmodule.exports = $tagline;\n`;
  const unpacked = graph.scripts.size ? new Map(onDisk).set("load.cjs", { content: scriptLoader }) : onDisk;
  const maps = [...stage.files].flatMap(([path, { map }]) =>
    map ? [[`${basename(path)}.map`, { content: map.replace('["/', '["') }] as const] : [],
  );
  const roots = [...stage.roots.values()];
  const table = (load: string, awaits: boolean): string =>
    `{ ${roots.filter((root) => root.awaits === awaits).map((root) => `"${root.name}": () => ${load}("./roots/${root.name}.mjs")`)} }`;
  const files = {
    "bun.cjs": loaderCode("bun"),
    "late.cjs": loaderCode("late"),
    "late.mjs": 'export { default } from "./late.cjs";',
    "files.mjs": `export default ${textReader(withUnpackList(new Map([...stored, ...maps]), unpacked))};`,
    "loader.mjs": `import { bootBun } from "./bun.cjs";
      const chunks = { late: () => require("./late.mjs").default, read: (name) => require("./files.mjs").default(name),
        required: ${table("require", false)}, imported: ${table("import", true)} };
      Object.defineProperty(globalThis, "$tagline", { value: bootBun(${JSON.stringify({ ...index, name })}, chunks) });`,
    "main.mjs": `import "./loader.mjs"; ${mentions(graph, /\bfork\b/) ? "$tagline.late().supportFork();" : ""} ${aot ? "" : mentionBuiltins(stage)} $tagline.start();`,
  };
  const folder = writeStage(stage, scratch);
  writeFiles(folder, new Map(Object.entries(files).map(([path, content]) => [path, { content }])));
  const compiling = [...(aot ? ["--aot"] : BYTECODE_FLAGS)];
  if (loadsFromDisk(graph))
    compiling.push("--compile-autoload-package-json", ...(aot ? ["--aot-allow-code-from-disk"] : []));
  const entries = ["main.mjs", ...(graph.scripts.size ? ["loader.mjs"] : [])];
  const args = ["build", ...FLAGS, ...compiling, "--outfile=program.exe", ...entries];
  await promisify(execFile)(bun.command, args, { cwd: folder, env, maxBuffer: 2 ** 28 }).catch(
    (error: Error & { stderr?: string }) => {
      throw new CommandError(
        `Bun cannot compile the program\n${withSourceNames(error.stderr?.trim() || error.message, stage)}`,
        { kind: "bundle" },
      );
    },
  );
  return readFileSync(join(folder, "program.exe"));
}

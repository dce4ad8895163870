import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { argvFor, bare, lazyTagline, outputFor, PEERS, tagline, withoutFramework } from "./programs.mjs";

const BENCH = fileURLToPath(new URL(".", import.meta.url));
const CACHE = join(BENCH, ".cache");
const INSTALLED = join(BENCH, "node_modules/tagline");

/** Puts a copy of the package beside the peers, so that Node finds each of them in the same way. */
export function installTagline() {
  rmSync(CACHE, { recursive: true, force: true });
  rmSync(INSTALLED, { recursive: true, force: true });
  for (const part of ["package.json", "LICENSE", "dist"])
    cpSync(join(BENCH, "..", part), join(INSTALLED, part), { recursive: true });
}

/** Writes a program into a package of its own, and gives its path. */
function write(folder, text, file = "main.js") {
  const oclif = { bin: "tool", commands: { strategy: "explicit", target: "./main.js", identifier: "COMMANDS" } };
  mkdirSync(join(CACHE, folder), { recursive: true });
  writeFileSync(
    join(CACHE, folder, "package.json"),
    JSON.stringify({ name: "tool", version: "1.0.0", type: "module", oclif }),
  );
  writeFileSync(join(CACHE, folder, file), text);
  return join(CACHE, folder, file);
}

/** A peer in one minified file. It is CommonJS, which starts sooner, except for oclif, which imports its own entry. */
async function bundled(folder, source, isOclif) {
  const banner = { js: `const require = process.getBuiltinModule("module").createRequire(import.meta.url);` };
  const { outputFiles } = await build({
    stdin: { contents: source.replace(/^await /m, ""), resolveDir: BENCH },
    ...{ bundle: true, minify: true, platform: "node", write: false, logLevel: "error", external: ["typescript"] },
    ...(isOclif
      ? { format: "esm", banner }
      : {
          format: "cjs",
          define: { "import.meta.url": "fileUrl" },
          banner: { js: `const fileUrl = "file://" + __filename;` },
        }),
  });
  return write(folder, outputFiles[0].text, isOclif ? "main.js" : "main.cjs");
}

/** Makes a file take its code cache for another Node's. A V8 flag would void Node's own cache too. */
function disownCache(file) {
  const { v8 } = process.versions;
  const text = readFileSync(file, "latin1");
  if (!text.includes(v8)) throw new Error(`${file} has no code cache for this Node`);
  writeFileSync(file, text.replace(v8, "0".repeat(v8.length)), "latin1");
  return file;
}

function taglineCases(count) {
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    types: ["node"],
    experimentalDecorators: true,
    skipLibCheck: true,
  };
  const compile = (folder, source, more = {}, file = "main.js") => {
    const options = { compilerOptions: { ...compilerOptions, module: "ESNext", ...more } };
    return write(`${folder}-${count}`, ts.transpileModule(source, options).outputText, file);
  };
  const built = (folder, source) => {
    const entry = write(`${folder}-${count}`, source, "main.ts");
    write(
      `${folder}-${count}`,
      JSON.stringify({ compilerOptions: { ...compilerOptions, emitDecoratorMetadata: true } }),
      "tsconfig.json",
    );
    const out = join(dirname(entry), "dist");
    execFileSync(process.execPath, [join(INSTALLED, "dist/tagline.cjs"), "build", entry, "--out", out]);
    return join(out, "tool");
  };
  const source = tagline(count);
  // Reading process.stdout makes Node's stream, as every other program here has to.
  const streamed = source.replace(/^await run/m, "process.stdout;\n$&");
  const [file, executable] = [compile("tagline", source), built("built", source)];
  const [lazy] = Object.entries(lazyTagline(count)).map(([name, text]) => compile("lazy", text, {}, name));
  // The build cannot put off a class that has a static block.
  const pinned = source.replaceAll("  execute()", "  static {}\n$&");
  const uncached = join(CACHE, `uncached-${count}`, "node_modules/tagline");
  cpSync(INSTALLED, uncached, { recursive: true });
  for (const loader of ["index.entry.mjs", "core.cjs"]) disownCache(join(uncached, "dist", loader));
  return [
    { name: "tagline", form: "installed", file },
    { name: "tagline", form: "bundled", file: executable },
    { name: "tagline, lazy commands", form: "installed", file: lazy },
    { name: "tagline, no class put off", form: "bundled", file: built("pinned", pinned) },
    {
      name: "tagline, one command's `--help`",
      form: "bundled",
      file: executable,
      argv: [argvFor(count)[0], "--help"],
      output: "Say more",
    },
    {
      name: "tagline, the root's `--help`",
      form: "bundled",
      file: executable,
      argv: ["--help"],
      output: `Command ${count - 1}\n`,
    },
    { name: "tagline, with Node's stream", form: "installed", file: compile("streamed", streamed) },
    { name: "tagline, with Node's stream", form: "bundled", file: built("streamed-built", streamed) },
    { name: "tagline, no code cache", form: "installed", file: compile("uncached", source) },
    { name: "tagline, no code cache", form: "bundled", file: disownCache(built("uncached-built", source)) },
    {
      name: "tagline, with metadata",
      form: "installed",
      file: compile("metadata", source, { emitDecoratorMetadata: true }),
    },
    {
      name: "tagline, standard decorators",
      form: "installed",
      file: compile("standard", source, { experimentalDecorators: false }),
    },
    { name: "the same classes, no framework", form: "installed", file: compile("floor", withoutFramework(count)) },
  ];
}

/** Every program with this many commands, the baseline first. Each has its `file`, `argv`, and `output` to check. */
export async function prepare(count, peers = Object.keys(PEERS)) {
  const cases = [
    { name: "bare Node", form: "installed", file: write(`bare-${count}`, bare(count)) },
    ...taglineCases(count),
  ];
  for (const name of peers) {
    const file = write(`${name}-${count}`, PEERS[name](count));
    cases.push(
      { name, form: "installed", file },
      { name, form: "bundled", file: await bundled(`${name}-bundled-${count}`, PEERS[name](count), name === "oclif") },
    );
  }
  return cases.map((each) => ({ count, argv: argvFor(count), output: outputFor(count), ...each }));
}

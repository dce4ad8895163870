import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { argvFor, bare, outputFor, PEERS, tagline } from "./programs.mjs";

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

async function bundled(folder, entry) {
  // CommonJS libraries need a `require` inside an ES module.
  const banner = { js: `const require = process.getBuiltinModule("module").createRequire(import.meta.url);` };
  const options = { bundle: true, minify: true, platform: "node", format: "esm", write: false, logLevel: "error" };
  const { outputFiles } = await build({ ...options, entryPoints: [entry], banner, external: ["typescript"] });
  return write(folder, outputFiles[0].text);
}

function taglineCases(count) {
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    types: ["node"],
    experimentalDecorators: true,
    skipLibCheck: true,
  };
  const compile = (folder, more) =>
    write(
      `${folder}-${count}`,
      ts.transpileModule(tagline(count), { compilerOptions: { ...compilerOptions, module: "ESNext", ...more } })
        .outputText,
    );
  const source = write(`built-${count}`, tagline(count), "main.ts");
  const tsconfig = write(
    `built-${count}`,
    JSON.stringify({ compilerOptions: { ...compilerOptions, emitDecoratorMetadata: true } }),
    "tsconfig.json",
  );
  const out = join(CACHE, `built-${count}/dist`);
  execFileSync(process.execPath, [
    join(INSTALLED, "dist/tagline.cjs"),
    "build",
    source,
    "--out",
    out,
    "--tsconfig",
    tsconfig,
  ]);
  return [
    { name: "tagline", form: "installed", file: compile("tagline", {}) },
    { name: "tagline", form: "bundled", file: join(out, "tool") },
    {
      name: "tagline, --help",
      form: "bundled",
      file: join(out, "tool"),
      argv: ["--help"],
      output: `Command ${count - 1}\n`,
    },
    { name: "tagline, with metadata", form: "installed", file: compile("metadata", { emitDecoratorMetadata: true }) },
    {
      name: "tagline, standard decorators",
      form: "installed",
      file: compile("standard", { experimentalDecorators: false }),
    },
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
      { name, form: "bundled", file: await bundled(`${name}-bundled-${count}`, file) },
    );
  }
  return cases.map((each) => ({ count, argv: argvFor(count), output: outputFor(count), ...each }));
}

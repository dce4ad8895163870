import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, sep } from "node:path";
import ts from "typescript";
import { DIST, ENTRIES, ROOT, sourceFile } from "./layout.mjs";

const PACKAGES = join(ROOT, "packages");

/** A file's path below dist/types, such as "core/src/tree". */
function typesPath(base, path) {
  return relative(base, path)
    .replaceAll(sep, "/")
    .replace(/(\.d)?\.ts$/, "");
}

function createProgram() {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.base.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const roots = ENTRIES.map(({ workspace }) => sourceFile(workspace, "public.ts"));
  const emitting = {
    rootDir: PACKAGES,
    outDir: DIST,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  return ts.createProgram(roots, { ...options, ...emitting });
}

function emitDeclaration(program, key) {
  let text;
  const { diagnostics } = program.emit(program.getSourceFile(join(PACKAGES, `${key}.ts`)), (_, written) => {
    text = written;
  });
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  return text;
}

/** The file that declares a workspace's export. Importing it, not the index, keeps internals out of the package. */
function declaringFile(program, workspace, name) {
  const checker = program.getTypeChecker();
  const index = checker.getSymbolAtLocation(program.getSourceFile(sourceFile(workspace, "index.ts")));
  const symbol = checker.tryGetMemberInModuleExports(name, index);
  const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return typesPath(PACKAGES, original.declarations[0].getSourceFile().fileName);
}

/** Writes the declarations that the entries reach, as CommonJS ones, and an entry's pair for each module system. */
export function writeDeclarations() {
  const program = createProgram();
  const reached = new Set(ENTRIES.map(({ workspace }) => `${workspace}/src/public`));
  for (const key of reached) {
    const link = (target) => {
      reached.add(target);
      return `"${posix.relative(posix.dirname(key), target).replace(/^(?!\.)/, "./")}.cjs"`;
    };
    const text = emitDeclaration(program, key)
      .replace(
        /^(.* from )"(\..*)\.js";$/gm,
        (_, lead, path) => `${lead}${link(posix.join(posix.dirname(key), path))};`,
      )
      .replace(/^(.*)\{ (.*) \} from "@tagline\/(.*)";$/gm, (_, lead, names, workspace) =>
        names
          .split(/, ?/)
          .filter(Boolean)
          .map(
            (name) =>
              `${lead}{ ${name} } from ${link(declaringFile(program, workspace, /(\w+)( as |$)/.exec(name)[1]))};`,
          )
          .join("\n"),
      );
    if (text.includes('"@tagline/')) throw new Error(`${key}: a public type is inferred from a workspace; annotate it`);
    const path = join(DIST, "types", `${key}.d.cts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  for (const { workspace, name } of ENTRIES) {
    const text = `/// <reference types="node" />\nexport * from "./types/${workspace}/src/public.cjs";\n`;
    for (const extension of ["cts", "mts"]) writeFileSync(join(DIST, `${name}.entry.d.${extension}`), text);
  }
}

import { realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { CommandError } from "@tagline/core";
import type ts from "typescript";
import { loadPeer, type TypeScript } from "./peers.js";

/** A program that has passed the type check. */
export interface Compilation {
  readonly entry: string;
  /** What a bundler needs of the tsconfig to find the same files. */
  readonly resolution: { readonly baseUrl?: string; readonly paths?: Record<string, string[]> };
  /** The JavaScript of one of its TypeScript files. */
  emit(path: string): string | undefined;
}

function defaultOptions(typescript: TypeScript): ts.CompilerOptions {
  return {
    target: typescript.ScriptTarget.ES2022,
    lib: ["lib.esnext.d.ts"],
    module: typescript.ModuleKind.Preserve,
    strict: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
}

/** tsc, not esbuild, emits the files, since only it knows the types that decorator metadata holds. */
function emitOptions(typescript: TypeScript, options: ts.CompilerOptions): ts.CompilerOptions {
  const { ES2022 } = typescript.ScriptTarget;
  const isModern = options.target === undefined ? parseInt(typescript.version) >= 6 : options.target >= ES2022;
  return {
    ...options,
    useDefineForClassFields: options.useDefineForClassFields ?? isModern,
    // Any later target would leave standard decorators as they are, which Node cannot run.
    target: ES2022,
    module: typescript.ModuleKind.Preserve,
    moduleResolution: typescript.ModuleResolutionKind.Bundler,
    outDir: "/unwritten",
    preserveConstEnums: true,
    ...Object.fromEntries(
      [
        "noEmit",
        "noEmitOnError",
        "noEmitHelpers",
        "importHelpers",
        "sourceMap",
        "inlineSourceMap",
        "emitBOM",
        "rewriteRelativeImportExtensions",
      ].map((name) => [name, false]),
    ),
  };
}

function resolutionOf({ baseUrl, paths = {}, pathsBasePath }: ts.CompilerOptions): Compilation["resolution"] {
  const base = baseUrl ?? (pathsBasePath as string);
  const absolute = Object.entries(paths).map(([pattern, targets]) => [
    pattern,
    targets.map((target) => resolve(base, target)),
  ]);
  return { ...(baseUrl && { baseUrl }), paths: Object.fromEntries(absolute) as Record<string, string[]> };
}

/** Checks the types of the entry and all that it imports, by the project's tsconfig. */
export function compile(entryPath: string, namedConfig: string | undefined, cwd: string): Compilation {
  const entry = realpathSync(entryPath);
  const typescript = loadPeer("typescript", entry);
  const { sys } = typescript;
  const refuse = (diagnostics: readonly ts.Diagnostic[]): void => {
    const errors = diagnostics.filter(({ category }) => category === typescript.DiagnosticCategory.Error);
    if (!errors.length) return;
    const text = typescript.formatDiagnostics(errors, {
      getCurrentDirectory: () => cwd,
      getCanonicalFileName: (name) => name,
      getNewLine: () => "\n",
    });
    throw new CommandError(`the program does not compile\n${text.trimEnd()}`, { kind: "type-error" });
  };

  const tsconfig = namedConfig ?? typescript.findConfigFile(dirname(entry), sys.fileExists);
  const host = { ...sys, onUnRecoverableConfigFileDiagnostic: (diagnostic: ts.Diagnostic) => refuse([diagnostic]) };
  const project =
    tsconfig === undefined ? undefined : typescript.getParsedCommandLineOfConfigFile(tsconfig, undefined, host);
  const NO_INPUTS = 18003;
  if (project) refuse(typescript.getConfigFileParsingDiagnostics(project).filter(({ code }) => code !== NO_INPUTS));

  const options: ts.CompilerOptions = {
    ...(project?.options ?? defaultOptions(typescript)),
    ...(/\.[cm]?jsx?$/.test(entry) && { allowJs: true }),
    // Only the entry's own imports are compiled, and nothing is written.
    ...Object.fromEntries(
      [
        "composite",
        "incremental",
        "declaration",
        "declarationMap",
        "emitDeclarationOnly",
        "isolatedDeclarations",
        "tsBuildInfoFile",
        "declarationDir",
        "outFile",
      ].map((name) => [name, undefined]),
    ),
    noEmit: true,
  };
  const roots = [entry, ...(project?.fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name)) ?? [])];
  refuse(typescript.getPreEmitDiagnostics(typescript.createProgram(roots, options)));

  const program = typescript.createProgram(roots, emitOptions(typescript, options));
  const emitted = new Map<string, string>();
  const keep: ts.WriteFileCallback = (_name, text, _bom, _onError, sources) =>
    emitted.set(resolve(sources![0]!.fileName), text);
  for (const source of program.getSourceFiles()) {
    if (!source.isDeclarationFile && /\.[cm]?tsx?$/.test(source.fileName)) program.emit(source, keep);
  }
  return { entry, resolution: resolutionOf(options), emit: (path) => emitted.get(path) };
}

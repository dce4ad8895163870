import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, experimentalDecorators: true };

/** tool.ts as JavaScript. */
export const TOOL = ts.transpileModule(readFileSync(join(__dirname, "tool.ts"), "utf8"), {
  compilerOptions,
}).outputText;

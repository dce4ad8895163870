// What the build must know of a module before it rewrites it.
import { parse } from "acorn";
import { lastName, type Node, type Syntax } from "./syntax.js";

/** The names that an ES module exports, but for those of an `export *`. */
export function exportedNames(syntax: Syntax): string[] {
  const declared = syntax.all("ExportNamedDeclaration").flatMap(({ declaration }): Node[] => {
    if (!declaration) return [];
    return declaration.type === "VariableDeclaration" ? declaration.declarations.map(({ id }) => id) : [declaration.id];
  });
  const listed = syntax.all("ExportSpecifier").map(({ exported }) => exported);
  const names = [...declared, ...listed].flatMap((node) => lastName(node) ?? []);
  return syntax.all("ExportDefaultDeclaration").length ? [...names, "default"] : names;
}

/** Whether CommonJS would fail in strict mode, which is how bundled code runs. */
export function needsSloppyMode(syntax: Syntax): boolean {
  if (syntax.program.body.some((node) => (node as { directive?: string }).directive === "use strict")) return false;
  const isGlobal = (node: Node): boolean =>
    node.type === "Identifier" && !/^(exports|module)$/.test(node.name) && !syntax.variable(node);
  const assigned = [...syntax.all("AssignmentExpression"), ...syntax.all("ForInStatement")].map(({ left }) => left);
  if (assigned.some(isGlobal)) return true;
  if (/arguments\.callee|return this;?\s*\}\)?\s*\(\)/.test(syntax.text)) return true;
  try {
    parse(syntax.text, { ecmaVersion: "latest", sourceType: "module", allowReturnOutsideFunction: true });
    return false;
  } catch {
    return true;
  }
}

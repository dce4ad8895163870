// Turns a module into a function for the loader. Modules are not merged, so each keeps its names, its lines, its strict
// or sloppy mode, its own `import.meta`, and its turn in the order of loading.
import { isBuiltin } from "node:module";
import type { Module } from "./graph.js";
import type { Import } from "./loader.js";
import { libraryOf } from "./packages.js";
import type { Request } from "./requests.js";
import { calleeOf, hasTopLevelAwait, nameOf, type Node, parentOf, type Syntax } from "./syntax.js";

const COMMONJS = "exports,require,module,__filename,__dirname";

export interface Wrapped {
  /** The function. Its first line is the module's. */
  readonly code: string;
  /** For an ES module: what it imports, and the names that it exports itself. */
  readonly imports?: Import[];
  readonly exports?: string[];
}

/** Replaces a node with text that starts with a bracket, which must not join a line before it that has no semicolon. */
function replaceBracketed(syntax: Syntax, { start }: Node, end: number, text: string): void {
  const statement = syntax.statementAt(start);
  const isListed = statement && /^(Program|BlockStatement|StaticBlock|SwitchCase)$/.test(parentOf(statement).type);
  syntax.replace(start, end, isListed ? `;${text}` : text);
}

function declaredBy(node: Node | null): string[] {
  if (node?.type === "Identifier") return [node.name];
  const { declarations, properties, elements, id, value, argument, left } = (node ?? {}) as Record<string, never>;
  return [declarations ?? properties ?? elements ?? id ?? value ?? argument ?? left ?? []].flat().flatMap(declaredBy);
}

/** Takes out the import and export statements. Gives the imports, and an expression for each export. */
function unlink(
  syntax: Syntax,
  requests: readonly Request[],
  deferred: ReadonlySet<Request>,
): { imports: Import[]; exports: Map<string, string>; prelude: string } {
  const imports: Import[] = [];
  const exports = new Map<string, string>();
  const bindings = new Map<string, string>();
  let prelude = "";

  for (const request of requests.filter(({ kind }) => kind === "import")) {
    const { node, specifier } = request;
    const isLateExport = deferred.has(request) && node.type !== "ImportDeclaration";
    const holder = isLateExport ? `$tl.take(${JSON.stringify(specifier)})` : `$tl${imports.length}`;
    let names: string[] | undefined = [];
    const take = (name: string | undefined): string => {
      if (name === undefined) names = undefined;
      else names?.push(name);
      return name === undefined
        ? holder
        : /^[\w$]+$/.test(name)
          ? `${holder}.${name}`
          : `${holder}[${JSON.stringify(name)}]`;
    };
    if (node.type === "ImportDeclaration") {
      for (const each of node.specifiers) {
        const value = take(
          each.type === "ImportSpecifier"
            ? nameOf(each.imported)
            : each.type === "ImportDefaultSpecifier"
              ? "default"
              : undefined,
        );
        bindings.set(each.local.name, value);
        for (const { identifier } of deferred.has(request) ? [] : syntax.variableOf(each.local)!.references) {
          const use = identifier as Node;
          const parent = parentOf(use) as Node & Record<string, unknown>;
          // A call must not get the namespace as `this`.
          const isCalled = parent["tag"] === use || (parent.type === "CallExpression" && parent.callee === use);
          if (isCalled) replaceBracketed(syntax, use, use.end, `(0,${value})`);
          else syntax.replace(use.start, use.end, parent["shorthand"] ? `${each.local.name}:${value}` : value);
        }
      }
    } else if (node.type === "ExportNamedDeclaration") {
      for (const { local, exported } of node.specifiers) exports.set(nameOf(exported)!, take(nameOf(local)));
    } else if (node.type === "ExportAllDeclaration") {
      const all = take(undefined);
      if (node.exported) exports.set(nameOf(node.exported)!, all);
    }
    const isStar = node.type === "ExportAllDeclaration" && !node.exported;
    if (!isLateExport)
      imports.push({ specifier, names, ...(isStar && { isStar }), ...(deferred.has(request) && { isMount: true }) });
    syntax.replace(node.start, node.end, ";");
  }

  for (const node of syntax.program.body) {
    if (node.type === "ExportNamedDeclaration" && !node.source) {
      for (const name of declaredBy(node.declaration ?? null)) exports.set(name, name);
      for (const { local, exported } of node.specifiers)
        exports.set(nameOf(exported)!, bindings.get(nameOf(local)!) ?? nameOf(local)!);
      syntax.replace(node.start, node.declaration?.start ?? node.end, ";");
    } else if (node.type === "ExportDefaultDeclaration") {
      const { declaration } = node;
      const keywords = /^export(\s|\/\*[^]*?\*\/|\/\/.*)+default/.exec(
        syntax.text.slice(node.start, declaration.start),
      )![0];
      const name = declaration.type.endsWith("Declaration") && nameOf((declaration as { id?: Node }).id);
      exports.set("default", name || "$tlDefault");
      if (name || declaration.type === "FunctionDeclaration") syntax.replace(node.start, declaration.start, ";");
      if (name) continue;
      if (declaration.type === "FunctionDeclaration") {
        const at = syntax.text.indexOf("(", declaration.start);
        syntax.replace(at, at + 1, " $tlDefault(");
        prelude = `Object.defineProperty($tlDefault,"name",{value:"default"});`;
      } else {
        // As a property, a class or function with no name is named "default".
        syntax.replace(node.start, node.start + keywords.length, ";const $tlDefault={default:");
        syntax.replace(syntax.text[node.end - 1] === ";" ? node.end - 1 : node.end, node.end, "}.default;");
      }
    }
  }
  return { imports, exports, prelude };
}

export function wrap(
  { file, syntax, requests, pathUses }: Module,
  isEntry: boolean,
  deferred: ReadonlySet<Request>,
): Wrapped {
  const linked = syntax.isModule && unlink(syntax, requests, deferred);
  for (const node of syntax.all("MetaProperty")) {
    if (node.meta.name === "import") syntax.replace(node.start, node.end, "$tl.meta");
  }
  for (const { kind, node, specifier } of requests) {
    if (kind !== "import()") continue;
    // A function that is turned into a string runs where there is no loader.
    const load = `(typeof $tl=="object"?$tl.import:(s,o)=>import(s,o))`;
    replaceBracketed(
      syntax,
      node,
      node.start + "import".length,
      isBuiltin(specifier) || !libraryOf(file) ? load : "($tl.import)",
    );
  }
  for (const { node, path } of pathUses) {
    const parent = parentOf(node);
    const user = calleeOf(syntax, parent) ?? "";
    if (path !== file) continue;
    if (user === "createRequire") syntax.replace(parent.start, parent.end, "$tl.require");
    // The entry's own path is the executable's, so that its main guard holds. A path made from it starts at its place.
    else if (isEntry && /^(URL|dirname|join|resolve|Worker)$/.test(user))
      syntax.replace(node.start, node.end, user === "URL" ? "$tl.url" : "$tl.place");
  }
  if (!linked) return { code: `(function($tl,${COMMONJS}){${syntax.print()}\n})` };

  const { imports, exports, prelude } = linked;
  const getters = [...exports.keys()].sort().map((name) => `[${JSON.stringify(name)},()=>${exports.get(name)}]`);
  const parameters = ["$tl", ...imports.map((_, at) => `$tl${at}`)];
  // A project that runs through tsx or a bundler may use CommonJS's variables in an ES module.
  const borrowed = libraryOf(file)
    ? []
    : syntax
        .all("Identifier")
        .filter((node) => /^(require|__filename|__dirname)$/.test(node.name) && !syntax.variableOf(node));
  const isDeclared = (name: string): boolean =>
    syntax.all("Identifier").some((node) => node.name === name && syntax.variableOf(node));
  const names = [...new Set(borrowed.map(({ name }) => name))].filter((name) => !isDeclared(name));
  // The generator stops once its exports are known, as a module does between linking and running.
  const head = `${hasTopLevelAwait(syntax) ? "async " : ""}function*(${parameters.join()}){"use strict";`;
  const variables = names.length ? `const {${names.join()}}=$tl;` : "";
  const code = `(${head}${prelude}${variables}$tl.export([${getters.join()}]);yield;${syntax.print()}\n})`;
  return { code, imports, exports: [...exports.keys()] };
}

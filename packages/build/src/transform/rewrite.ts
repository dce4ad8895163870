// Rewrites one module for any bundler. What a bundler can link gets a plain relative path. What depends on where the
// module is, or on a name that is computed, goes through `$module()`, which returns the loader's context for it.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import {
  isFunction,
  isPropertyName,
  lastName,
  libraryFolder,
  type Module,
  needsSloppyMode,
  type Node,
  parent,
  type Request,
  stringValue,
} from "@tagline/graph";
import type { Edits } from "./edits.js";
import type { Linker } from "./linker.js";

/** A function that has been turned into a string, as for a browser page, runs where there is no loader. */
const IMPORT = 'Object(typeof $tagline === "object" ? $module().import : Function("s", "o", "return import(s, o)"))';

const COMMONJS_NAMES = ["require", "module", "exports", "__filename", "__dirname"];

const MODULE_MEMBERS = /\brequire\.main\b|\bmodule\.(parent|filename|id|paths?|require|children)\b/;

/** Whether an expression is `Function`, one of its kin, or an indirect `eval`. */
function compilesCode(module: Module, node: Node | undefined): boolean {
  const { syntax, file } = module;
  if (node?.type === "SequenceExpression") return lastName(node) === "eval";
  if (node?.type === "MemberExpression") {
    const isOfFunction = isFunction(node.object) || syntax.callee(node.object) === "getPrototypeOf";
    return lastName(node) === "constructor" && isOfFunction;
  }
  if (node?.type !== "Identifier") return false;
  if (/^(Async)?(Generator)?Function$/.test(node.name)) return true;
  // The project's own code may keep such a constructor in a variable of any name.
  if (libraryFolder(file) || !syntax.text.includes(".constructor")) return false;
  const value = syntax.initializer(node);
  return value?.type !== "Identifier" && compilesCode(module, value);
}

/** The entry's own path is the executable's, so that its main guard holds. A path made from it starts at its place. */
export function rewriteEntryPaths({ file, syntax, pathUses }: Module, edits: Edits): void {
  for (const { path, node } of pathUses) {
    const user = syntax.callee(parent(node)) ?? "";
    if (path === file && /^(URL|dirname|join|resolve|Worker)$/.test(user))
      edits.replace(node, user === "URL" ? "$module().url" : "$module().path");
  }
}

/** Rewrites the calls that both kinds of module can make. */
function rewriteCalls(module: Module, edits: Edits): void {
  const { syntax, pathUses, file } = module;
  const createsRequire = syntax.text.includes("createRequire");
  if (!createsRequire && !/Function\(|\beval\b|\.constructor\b/.test(syntax.text)) return;
  for (const call of [...syntax.all("CallExpression"), ...syntax.all("NewExpression")]) {
    if (compilesCode(module, call.callee)) {
      const mayImport = call.arguments.some((argument) => (stringValue(argument) ?? "import").includes("import"));
      const [open, close] = call.type === "NewExpression" ? ["(", ")"] : ["", ""];
      if (mayImport) edits.wrap(call.callee, `${open}$module().evaluator((`, `))${close}`);
    } else if (createsRequire && syntax.callee(call) === "createRequire") {
      const path = pathUses.find(({ node }) => node === call.arguments[0])?.path;
      if (path && dirname(`${path}x`) === dirname(file)) edits.replace(call, "$module().require");
      else edits.wrap(call.callee, "$module().createRequire((", "))");
    }
  }
}

function rewriteModule({ file, syntax }: Module, requests: readonly Request[], edits: Edits, linker: Linker): string {
  const linkedLate: Request[] = [];
  for (const request of requests) {
    const { kind, node, argument, specifier } = request;
    const path = stringValue(argument) === undefined ? undefined : linker.specifier(request);
    // Import attributes go too, since JSON has become a module like any other.
    if (kind === "import" && path) edits.replace({ start: argument.start, end: node.end }, `"${path}";`);
    else if (kind === "import" && isBuiltin(specifier))
      edits.replace(argument, JSON.stringify(specifier.replace(/^(node:)?/, "node:")));
    else if (kind === "import()" && path) edits.replace(node, `import("${path}")`);
    else linkedLate.push(request);
    if (kind === "import()" && !path) edits.replace({ start: node.start, end: node.start + "import".length }, IMPORT);
  }
  for (const node of syntax.all("MetaProperty")) if (node.meta.name === "import") edits.replace(node, "$module().meta");
  for (const node of COMMONJS_NAMES.flatMap((name) => syntax.named(name))) {
    if (isPropertyName(node) || syntax.variable(node)) continue;
    const { operator, shorthand } = parent(node) as { operator?: string; shorthand?: boolean };
    // An ES module has none of these. It still gets the three that tsx and Bun provide, unless it asks first.
    if (operator === "typeof") edits.replace(node, "undefined");
    else if (!/module|exports/.test(node.name))
      edits.replace(node, `${shorthand ? `${node.name}: ` : ""}$module().${node.name}`);
  }
  const code = edits.apply(syntax.text);
  const head = code.includes("$module()") ? `import $module from "${linker.context(file, linkedLate)}";` : "";
  return `${head}${code}\nexport {};`;
}

function rewriteCommonJs(
  { file, syntax }: Module,
  requests: readonly Request[],
  edits: Edits,
  linker: Linker,
  canBeMain: boolean,
): string {
  const { text } = syntax;
  for (const { kind, node } of requests)
    if (kind === "import()") edits.replace({ start: node.start, end: node.start + "import".length }, IMPORT);
  const code = edits.apply(text);
  const isSloppy = needsSloppyMode(syntax);
  const adopts = canBeMain || MODULE_MEMBERS.test(text);
  const linked = requests.filter(
    (each) => each.kind === "require" && stringValue(each.argument) && (each.target || isBuiltin(each.specifier)),
  );
  const callees = new Set(linked.map(({ node }) => (node as { callee?: Node }).callee));
  const usesRequire = syntax
    .named("require")
    .some((node) => !isPropertyName(node) && !callees.has(node) && !edits.covers(node));
  const filename = text.includes("__filename") ? "$module().__filename" : '""';
  const folder = text.includes("__dirname") ? "$module().__dirname" : '""';

  // Most modules only require others by name. Any other is wrapped as Node would wrap it, and given a context.
  if (!isSloppy && !adopts && !usesRequire && !/\$module\(\)|__filename|__dirname/.test(code)) {
    for (const request of linked) edits.replace(request.node, linker.require(file, request));
    return edits.apply(text);
  }
  const parameters = "exports, require, module, __filename, __dirname, $module";
  const body = isSloppy
    ? `$module().evaluator(Function)("${parameters}, $tagline", ${JSON.stringify(code)})`
    : `(function (${parameters}) {${code}\n})`;
  const head = `"use strict"; const $module = require("${linker.context(file, requests)}"); ${adopts ? "$module().adopt(module);" : ""}`;
  return `${head}${body}.call(exports, exports, $module().require, module, ${filename}, ${folder}, $module, $tagline);`;
}

/** Returns a module's new code. `requests` leaves out those that `edits` has already removed. */
export function rewrite(
  module: Module,
  requests: readonly Request[],
  edits: Edits,
  linker: Linker,
  canBeMain: boolean,
): string {
  const hashbang = /^#!.*/.exec(module.syntax.text);
  if (hashbang) edits.replace({ start: 0, end: hashbang[0].length }, "");
  rewriteCalls(module, edits);
  return (module.syntax.isModule ? rewriteModule : rewriteCommonJs)(module, requests, edits, linker, canBeMain);
}

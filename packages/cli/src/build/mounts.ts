// The one deliberate change of --split: a module that is imported only to be named in @Subcommand loads when its command
// is chosen. Its parent still lists it, by the tags that it had at build time, so those must be the same on every run.

import type { Variable } from "eslint-scope";
import type { Graph, Module } from "./graph.js";
import { libraryOf } from "./packages.js";
import type { Request } from "./requests.js";
import { calleeOf, initializerOf, isFunction, isWithin, nameOf, type Node, parentOf, type Syntax } from "./syntax.js";

/** Tags that only the command's own help shows. They wait for its module, so they may be computed. */
export const LATE_TAGS: readonly string[] = ["longDescription", "usage", "examples", "footer"];

/** A `Subcommand(Class, …)` whose class is imported, or an argument of the `__metadata` that tsc writes beside one. */
interface Mention {
  readonly call: Extract<Node, { type: "CallExpression" }>;
  readonly argument: Node;
  /** The name that the class is exported under. */
  readonly name: string;
}

function variablesOf(syntax: Syntax, { node, kind }: Request): Variable[] {
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => syntax.variableOf(local)!);
  const holder = calleeOf(syntax, parentOf(node))?.startsWith("__import") ? parentOf(parentOf(node)) : parentOf(node);
  const isKept = kind === "require" && holder.type === "VariableDeclarator" && holder.id.type === "Identifier";
  return isKept ? [syntax.variableOf(holder.id as never)!] : [];
}

/** Every use of what a request imports, or nothing if one of them needs more than a mount. */
export function mentionsOf(syntax: Syntax, request: Request): Mention[] | undefined {
  const mentions: Mention[] = [];
  for (const { references, defs } of variablesOf(syntax, request)) {
    const definition = defs[0]!.node as Node;
    for (const reference of references.filter((each) => !each.init)) {
      const isWhole = definition.type === "ImportSpecifier" || definition.type === "ImportDefaultSpecifier";
      const value = isWhole ? (reference.identifier as Node) : parentOf(reference.identifier as Node);
      const name = isWhole ? (nameOf((definition as { imported?: Node }).imported) ?? "default") : nameOf(value);
      let argument = value;
      while (parentOf(parentOf(argument)) && parentOf(argument).type !== "CallExpression")
        argument = parentOf(argument);
      const call = parentOf(argument) as Mention["call"];
      if (!name || call?.arguments?.[calleeOf(syntax, call) === "__metadata" ? 1 : 0] !== argument) return undefined;
      const isMount = (node: Node | null): boolean => Boolean(node && calleeOf(syntax, node) === "Subcommand");
      const list = parentOf(call);
      const isMetadata =
        calleeOf(syntax, call) === "__metadata" && list.type === "ArrayExpression" && list.elements.some(isMount);
      if (!isMetadata && !(isMount(call) && argument === value)) return undefined;
      mentions.push({ call, argument, name });
    }
  }
  return mentions.length ? mentions : undefined;
}

/** Whether an expression is made of nothing but literals, here or in the modules that it imports from. */
function isConstant(modules: Graph["modules"], module: Module, node: Node | null | undefined, depth = 0): boolean {
  const every = (nodes: readonly (Node | null | undefined)[], from = module): boolean =>
    depth < 50 && nodes.every((each) => isConstant(modules, from, each, depth + 1));
  const isExported = (from: Module | undefined, name: string | undefined): boolean => {
    if (!from || from.file.endsWith(".json")) return Boolean(from);
    if (!from.syntax.isModule) {
      const assignments = from.syntax.all("AssignmentExpression").filter(({ left }) => nameOf(left) === name);
      return assignments.length > 0 && every(assignments, from);
    }
    const names = from.syntax.all("Identifier").filter((each) => each.name === name && !isWithin(each, isFunction));
    return every([names.find((each) => from.syntax.variableOf(each))], from);
  };
  switch (node?.type) {
    case "Literal":
      return true;
    case "TemplateLiteral":
      return every(node.expressions);
    case "ArrayExpression":
      return every(node.elements);
    case "ObjectExpression":
      return every(node.properties);
    case "Property":
      return (depth === 1 && LATE_TAGS.includes(nameOf(node.key) ?? "")) || every([node.value]);
    case "SpreadElement":
    case "UnaryExpression":
      return every([node.argument]);
    case "BinaryExpression":
      return every([node.left, node.right]);
    case "AssignmentExpression":
      return every([node.right]);
    case "MemberExpression":
      return every(node.computed ? [node.object, node.property] : [node.object]);
    case "Identifier": {
      const variable = module.syntax.variableOf(node);
      const definition = variable?.defs[0]?.node as Node | undefined;
      const declaration = definition && parentOf(definition);
      const required = module.requests.find((request) => request.node === initializerOf(variable));
      if (required) return isExported(modules.get(module.links.get(required.specifier) ?? ""), nameOf(parentOf(node)));
      if (declaration?.type === "ImportDeclaration") {
        const from = modules.get(module.links.get(nameOf(declaration.source)!) ?? "");
        return isExported(from, nameOf((definition as { imported?: Node }).imported));
      }
      // tsc writes an enum as `(function (Name) { … })(Name || (Name = {}))`.
      return module.syntax.text.includes(`})(${node.name} || (`) || every([initializerOf(variable)]);
    }
    default:
      return false;
  }
}

/** Whether every `@Define` in a module gives the same tags on every run. */
export function hasFixedTags(modules: Graph["modules"], module: Module): boolean {
  const { syntax, file } = module;
  const calls = libraryOf(file) ? [] : syntax.all("CallExpression");
  return calls.every((call) => calleeOf(syntax, call) !== "Define" || isConstant(modules, module, call.arguments[0]));
}

/** Puts a call of the loader's `mount` in place of each class that a request imports. */
export function rewriteMounts(syntax: Syntax, request: Request, isSync: boolean): void {
  const specifier = JSON.stringify(request.specifier);
  const init = request.kind === "require" ? initializerOf(variablesOf(syntax, request)[0]) : undefined;
  const holder = init ? syntax.text.slice(init.start, init.end) : `$tl.take(${specifier})`;
  if (init) syntax.replace(init.start, init.end, "void 0");
  for (const { call, argument, name } of mentionsOf(syntax, request)!) {
    const key = JSON.stringify(name);
    const isMount = call.arguments[0] === argument;
    const mount = `...$tl.mount(${specifier},${key},${isSync},()=>${holder}[${key}]`;
    syntax.replace(argument.start, argument.end, isMount ? mount : "Object");
    if (isMount) syntax.replace(call.end - 1, call.end, "))");
  }
}

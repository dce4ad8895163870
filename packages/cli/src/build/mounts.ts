// The one deliberate change of --split: a module that is imported only to be named in @Subcommand loads when its command
// is chosen. Its parent still lists it, by the tags that it had at build time, so those must be the same on every run.
import { isBuiltin } from "node:module";
import type { Variable } from "eslint-scope";
import { type Graph, type Module, reach } from "./graph.js";
import { libraryOf } from "./packages.js";
import { isAtOnce, type Request } from "./requests.js";
import {
  calleeOf,
  hasTopLevelAwait,
  initializerOf,
  isFunction,
  isWithin,
  nameOf,
  type Node,
  parentOf,
  type Syntax,
} from "./syntax.js";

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
function mentionsOf(syntax: Syntax, request: Request): Mention[] | undefined {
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
    if (!from?.syntax.isModule) return Boolean(from?.file.endsWith(".json"));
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
    case "MemberExpression":
      return every(node.computed ? [node.object, node.property] : [node.object]);
    case "Identifier": {
      const variable = module.syntax.variableOf(node);
      const definition = variable?.defs[0]?.node as Node | undefined;
      const declaration = definition && parentOf(definition);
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

/** Rewrites the mounts that can wait, and gives their requests. */
export function deferMounts({ entry, modules }: Graph): Set<Request> {
  const candidates = new Map<Request, { module: Module; mentions: Mention[] }>();
  for (const module of modules.values()) {
    if (!/\bSubcommand\b/.test(module.syntax.text)) continue;
    for (const request of module.requests.filter((each) => isAtOnce(each) && module.links.has(each.specifier))) {
      const isAlone = module.requests.every((each) => each === request || each.specifier !== request.specifier);
      const mentions = isAlone && mentionsOf(module.syntax, request);
      if (mentions) candidates.set(request, { module, mentions });
    }
  }

  const cached = <Value>(compute: (module: Module) => Value): ((file: string) => Value) => {
    const known = new Map<string, Value>();
    return (file) => (known.has(file) ? known : known.set(file, compute(modules.get(file)!))).get(file)!;
  };
  const importsOf = cached(({ requests, links }) =>
    requests
      .filter((request) => isAtOnce(request) && !candidates.has(request))
      .map(({ specifier }) => links.get(specifier))
      .filter((file) => file !== entry),
  );
  const hasFixedTags = cached((module) => {
    const { syntax, file } = module;
    const definitions = libraryOf(file)
      ? []
      : syntax.all("CallExpression").filter((call) => calleeOf(syntax, call) === "Define");
    return definitions.every((call) => isConstant(modules, module, call.arguments[0]));
  });
  const waits = cached(
    ({ syntax, requests, links }) =>
      hasTopLevelAwait(syntax) ||
      requests.some(({ kind, specifier }) => kind === "import" && !links.has(specifier) && !isBuiltin(specifier)),
  );
  const needs = ({ specifier }: Request, { links }: Module): string[] => [...reach(links.get(specifier)!, importsOf)];

  const deferred = new Set(
    [...candidates]
      .filter(([request, { module }]) => needs(request, module).every(hasFixedTags))
      .map(([request]) => request),
  );
  const everyImportOf = cached(({ requests, links }) =>
    requests
      .filter(isAtOnce)
      .map(({ specifier }) => links.get(specifier))
      .filter((file) => file !== entry),
  );
  for (const request of deferred) {
    const { module, mentions } = candidates.get(request)!;
    const { syntax } = module;
    const specifier = JSON.stringify(request.specifier);
    const isSync = ![...reach(module.links.get(request.specifier)!, everyImportOf)].some(waits);
    let holder = `$tl.take(${specifier})`;
    if (request.kind === "require") {
      const init = initializerOf(variablesOf(syntax, request)[0])!;
      holder = syntax.text.slice(init.start, init.end);
      syntax.replace(init.start, init.end, "void 0");
    }
    for (const { call, argument, name } of mentions) {
      if (call.arguments[0] !== argument) syntax.replace(argument.start, argument.end, "Object");
      else {
        const key = JSON.stringify(name);
        syntax.replace(
          argument.start,
          argument.end,
          `...$tl.mount(${specifier},${key},${isSync},()=>${holder}[${key}]`,
        );
        syntax.replace(call.end - 1, call.end, "))");
      }
    }
  }
  return deferred;
}

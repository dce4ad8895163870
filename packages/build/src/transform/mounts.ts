// The one deliberate change of --split: a module that is imported only to be mounted as a subcommand loads when its
// command is chosen. Its parent lists it by the tags that it had at build time, so those must be the same on every run.
import {
  type Graph,
  isFunction,
  isImmediate,
  isWithin,
  lastName,
  libraryFolder,
  type Module,
  type Node,
  parent,
  reach,
  type Request,
  Syntax,
} from "@tagline/graph";

type CallExpression = Extract<Node, { type: "CallExpression" }>;
type Identifier = Extract<Node, { type: "Identifier" }>;

/** The tags that a parent needs to list a command and choose it. Any other waits for the module, so it may be computed. */
export const HEADER_TAGS = ["name", "aliases", "description", "hidden", "default", "deprecated", "effect"];

/** An imported class in a `Subcommand(Class, …)`, or in the `__metadata` that tsc writes beside one. */
export interface Mention {
  readonly call: CallExpression;
  readonly argument: Node;
  /** The name that the class is exported under. */
  readonly name: string;
  /** The same for every mention of the class, and on every machine. */
  readonly key: string;
}

/** Requests that could wait until a command is chosen, each with every use of what it imports. */
export type Mounts = ReadonlyMap<Request, readonly Mention[]>;

function isMountCall(syntax: Syntax, node: Node | null): boolean {
  const name = syntax.callee(node);
  if (name !== "subcommand") return name === "Subcommand";
  // A program may have a function of its own by this name.
  const { callee } = node as CallExpression;
  const member = callee.type === "SequenceExpression" ? callee.expressions.at(-1)! : callee;
  const declaration = syntax.declaration(member.type === "MemberExpression" ? member.object : member);
  return (
    Boolean(declaration) &&
    /["']tagline["']/.test(syntax.text.slice(parent(declaration!).start, parent(declaration!).end))
  );
}

/** The variables that a request sets. */
function boundNames(syntax: Syntax, { node, kind }: Request): Identifier[] {
  if (node.type === "ImportDeclaration") return node.specifiers.map(({ local }) => local);
  const holder = syntax.callee(parent(node))?.startsWith("__import") ? parent(parent(node)) : parent(node);
  return kind === "require" && holder.type === "VariableDeclarator" && holder.id.type === "Identifier"
    ? [holder.id]
    : [];
}

/** `id` is that of the module which the reference is imported from. */
function asMention(syntax: Syntax, reference: Node, id: string): Mention | undefined {
  const declaration = syntax.declaration(reference) as Node & { imported?: Node };
  const isClass = declaration.type === "ImportSpecifier" || declaration.type === "ImportDefaultSpecifier";
  const value = isClass ? reference : parent(reference);
  const name = isClass ? (lastName(declaration.imported) ?? "default") : lastName(value);
  let argument = value;
  while (parent(argument) && parent(argument).type !== "CallExpression") argument = parent(argument);
  const call = parent(argument) as CallExpression | undefined;
  if (!call || !name || call.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  const mention = { call, argument, name, key: `${id} ${name}` };
  if (isMountCall(syntax, call)) return call.arguments[0] === value ? mention : undefined;
  const list = parent(call);
  const isBesideMount = list.type === "ArrayExpression" && list.elements.some((each) => isMountCall(syntax, each));
  return isBesideMount && syntax.callee(call) === "__metadata" ? mention : undefined;
}

/** Whether an expression is made of nothing but literals, here or in the modules that it imports from. */
function isConstant(graph: Graph, module: Module, node: Node | null | undefined, depth = 0): boolean {
  const every = (nodes: readonly (Node | null | undefined)[], from = module): boolean =>
    depth < 50 && nodes.every((each) => isConstant(graph, from, each, depth + 1));
  function isExported({ target = "" }: Request, name = ""): boolean {
    const from = graph.modules.get(target);
    if (!from || target.endsWith(".json")) return Boolean(from);
    const { syntax } = from;
    const values = syntax.isModule
      ? syntax.named(name).filter((each) => !isWithin(each, isFunction) && syntax.variable(each))
      : syntax.all("AssignmentExpression").filter(({ left }) => lastName(left) === name);
    return values.length > 0 && every(values, from);
  }
  switch (node?.type) {
    case "TemplateLiteral":
      return every(node.expressions);
    case "ArrayExpression":
      return every(node.elements);
    case "ObjectExpression":
      return every(node.properties);
    case "Property":
      return (depth === 1 && !node.computed && !HEADER_TAGS.includes(lastName(node.key) ?? "")) || every([node.value]);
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
      const { syntax, requests } = module;
      const declaration = syntax.declaration(node) as (Node & { imported?: Node }) | undefined;
      const request =
        declaration && requests.find((each) => [syntax.initializer(node), parent(declaration)].includes(each.node));
      if (request) return isExported(request, lastName(declaration.imported ?? parent(node)));
      // tsc writes an enum as `(function (Name) { … })(Name || (Name = {}))`.
      return syntax.text.includes(`})(${node.name} || (`) || every([syntax.initializer(node)]);
    }
    default:
      return node?.type === "Literal";
  }
}

function hasFixedTags(graph: Graph, module: Module): boolean {
  const definitions = module.syntax
    .all("CallExpression")
    .filter((call) => /^[Dd]efine$/.test(module.syntax.callee(call) ?? ""));
  return definitions.every((call) => isConstant(graph, module, call.arguments[0]));
}

export function findMounts(graph: Graph, ids: ReadonlyMap<string, string>): Mounts {
  const mounts = new Map<Request, Mention[]>();
  for (const { syntax, requests } of graph.modules.values()) {
    if (!/[Ss]ubcommand\b/.test(syntax.text)) continue;
    for (const request of requests.filter((each) => each.target && isImmediate(each))) {
      if (requests.some((each) => each !== request && each.target === request.target)) continue;
      const references = boundNames(syntax, request).flatMap((name) => syntax.variable(name)!.references);
      const mentions = references
        .filter(({ init }) => !init)
        .map(({ identifier }) => asMention(syntax, identifier as Node, ids.get(request.target!)!));
      if (mentions.length && mentions.every((mention) => mention !== undefined)) mounts.set(request, mentions);
    }
  }
  const varying = [...graph.modules.values()].filter(
    (module) => !libraryFolder(module.file) && !hasFixedTags(graph, module),
  );
  // A command's tags may come from its base class, but not from the commands that it mounts, nor from the entry.
  const leadsToBase = (each: Request): boolean => isImmediate(each) && !mounts.has(each) && each.target !== graph.entry;
  const isFixed = ([{ target }]: [Request, Mention[]]): boolean =>
    varying.every(({ file }) => !reach(graph, target!, leadsToBase).has(file));
  return new Map([...mounts].filter(isFixed));
}

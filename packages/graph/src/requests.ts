// Finds what a module loads, and which files it names by a path from its own.
import { dirname, join, resolve, sep } from "node:path";
import { unescape } from "node:querystring";
import {
  isFunction,
  isPropertyName,
  isWithin,
  lastName,
  type Node,
  parent,
  stringValue,
  type Syntax,
} from "./syntax.js";

/** Stands for a piece of a path that is known only at run time. */
export const UNKNOWN = "\0";
/** Starts a path that is made from the module's own. */
const OWN = "\x01";

export interface Request {
  /** What is asked for. It has {@link UNKNOWN} in it, if it is computed. */
  readonly specifier: string;
  readonly kind: "import" | "import()" | "require" | "resolve";
  readonly node: Node;
  readonly argument: Node;
  /** The file that it leads to. Without one, it is left to Node at run time. */
  target?: string;
}

/** An expression whose value is a path made from the module's own. */
export interface PathUse {
  readonly path: string;
  readonly node: Node;
  /** Whether the module does something with it other than keep it or make a longer one. */
  readonly isFinal: boolean;
}

function callPath(callee: string, args: string[]): string {
  const [base, ...rest] = callee === "URL" ? args.reverse() : args;
  if (!base?.startsWith(OWN) || rest.some((each) => each.startsWith(OWN))) return UNKNOWN;
  const path = base.slice(1);
  if (callee === "dirname") return OWN + dirname(path);
  if (callee === "join") return OWN + join(path, ...rest);
  if (callee !== "URL" || !rest[0]) return OWN + resolve(path, ...rest);
  const name = unescape(rest[0].replace(/[?#].*/, ""));
  return OWN + resolve(dirname(`${path}x`), name) + (/(^|\/)\.{0,2}$/.test(name) ? sep : "");
}

/** The value of an expression, as far as the text tells. A file URL counts as its path. */
function evaluate(syntax: Syntax, file: string, node: Node | undefined, depth = 0): string {
  const inner = (each: Node | undefined): string => (depth > 20 ? UNKNOWN : evaluate(syntax, file, each, depth + 1));
  const ownPath = (name = ""): string => {
    if (/^(__)?dirname$/.test(name)) return OWN + dirname(file);
    return /^(url|filename|__filename)$/.test(name) ? OWN + file : UNKNOWN;
  };
  switch (node?.type) {
    case "TemplateLiteral":
      return node.quasis
        .map(({ value, tail }, at) => value.cooked + (tail ? "" : inner(node.expressions[at])))
        .join("");
    case "BinaryExpression":
      return node.operator === "+" ? inner(node.left) + inner(node.right) : UNKNOWN;
    // A library that is compiled both ways chooses between `import.meta` and `__dirname`.
    case "ConditionalExpression":
      return [node.consequent, node.alternate].map(inner).find((path) => path.startsWith(OWN)) ?? UNKNOWN;
    case "LogicalExpression":
      return [node.right, node.left].map(inner).find((path) => path.startsWith(OWN)) ?? UNKNOWN;
    case "Identifier":
      if (syntax.variable(node)) return inner(syntax.initializer(node));
      return node.name.startsWith("__") ? ownPath(node.name) : UNKNOWN;
    case "MemberExpression":
      if (node.object.type === "MetaProperty") return ownPath(lastName(node));
      return /^(href|pathname)$/.test(lastName(node) ?? "") ? inner(node.object) : UNKNOWN;
    case "CallExpression":
    case "NewExpression": {
      const callee = syntax.callee(node) ?? "";
      const makesPath = /^(URL|join|resolve|dirname|fileURLToPath|pathToFileURL)$/.test(callee);
      return makesPath ? callPath(callee, node.arguments.map(inner)) : UNKNOWN;
    }
    default:
      return stringValue(node) ?? UNKNOWN;
  }
}

export function findRequests(syntax: Syntax, file: string): Request[] {
  const requests: Request[] = [];
  function add(kind: Request["kind"], node: Node, argument: Node | null | undefined): void {
    if (!argument) return;
    // A name in a variable is how a module hides an import from bundlers, so it is left for run time.
    const value = argument.type === "Identifier" ? UNKNOWN : evaluate(syntax, file, argument);
    requests.push({ kind, node, argument, specifier: value.startsWith(OWN) ? UNKNOWN : value });
  }
  const createsRequire = syntax.text.includes("createRequire");
  function isRequire(node: Node): boolean {
    if (node.type === "MemberExpression") return lastName(node) === "require" && lastName(node.object) === "module";
    if (node.type === "Identifier" && node.name === "require") return true;
    return (
      createsRequire && syntax.callee(node.type === "Identifier" ? syntax.initializer(node) : node) === "createRequire"
    );
  }

  for (const node of syntax.program.body) if ("source" in node) add("import", node, node.source);
  for (const node of syntax.all("ImportExpression")) add("import()", node, node.source);
  for (const node of syntax.all("CallExpression")) {
    const { callee } = node;
    const owner = callee.type === "MemberExpression" && lastName(callee) === "resolve" && callee.object;
    if (isRequire(callee)) add("require", node, node.arguments[0]);
    else if (owner && (owner.type === "MetaProperty" || isRequire(owner))) add("resolve", node, node.arguments[0]);
  }
  return requests;
}

/** Whether the module is ready for a request to fail, or may never make it. */
export function isOptional({ node, argument }: Request): boolean {
  const catches = (each: Node): boolean =>
    each.type === "TryStatement" || lastName((each as { callee?: Node }).callee) === "catch";
  return argument.type === "Identifier" || isWithin(node, catches);
}

/** Whether a request is made each time that its module loads. */
export function isImmediate({ kind, node }: Request): boolean {
  return kind === "import" || (kind === "require" && !isWithin(node, isFunction));
}

export function findPathUses(syntax: Syntax, file: string): PathUse[] {
  if (!/import\.meta|__dirname|__filename/.test(syntax.text)) return [];
  const kinds = ["Member", "Call", "New", "Binary", "Conditional", "Logical"] as const;
  const variables = syntax.all("Identifier").filter((node) => !isPropertyName(node) && !isDeclared(node));
  const expressions = kinds.flatMap((kind): readonly Node[] => syntax.all(`${kind}Expression`));
  const paths = new Map<Node, string>();
  for (const node of [...variables, ...expressions, ...syntax.all("TemplateLiteral")]) {
    const path = evaluate(syntax, file, node);
    if (path.startsWith(OWN)) paths.set(node, path.slice(1));
  }
  return [...paths].map(([node, path]) => {
    const user = parent(node);
    const isKept = user.type === "VariableDeclarator" && parent(parent(user)).type !== "ExportNamedDeclaration";
    return { node, path, isFinal: !paths.has(user) && !isKept && user.type !== "UnaryExpression" };
  });
}

function isDeclared(node: Node): boolean {
  const { id, local } = parent(node) as { id?: Node; local?: Node };
  return id === node || local === node;
}

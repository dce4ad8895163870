// Finds what a module loads, and which files it names by a path from its own.
import { dirname, join, resolve, sep } from "node:path";
import {
  calleeOf,
  initializerOf,
  isFunction,
  isWithin,
  nameOf,
  type Node,
  parentOf,
  stringOf,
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
}

/** What an expression gives, as far as the text tells. A file URL counts as its path. */
function pathOf(syntax: Syntax, file: string, node: Node | undefined, depth = 0): string {
  const of = (each: Node | undefined): string => (depth > 20 ? UNKNOWN : pathOf(syntax, file, each, depth + 1));
  switch (node?.type) {
    case "Literal":
      return stringOf(node) ?? UNKNOWN;
    case "TemplateLiteral":
      return node.quasis.map(({ value, tail }, at) => value.cooked + (tail ? "" : of(node.expressions[at]))).join("");
    case "BinaryExpression":
      return node.operator === "+" ? of(node.left) + of(node.right) : UNKNOWN;
    case "Identifier": {
      const variable = syntax.variableOf(node);
      if (variable) return of(initializerOf(variable));
      return node.name === "__filename" ? OWN + file : node.name === "__dirname" ? OWN + dirname(file) : UNKNOWN;
    }
    case "MemberExpression": {
      const name = nameOf(node);
      if (node.object.type !== "MetaProperty")
        return name === "href" || name === "pathname" ? of(node.object) : UNKNOWN;
      return name === "dirname" ? OWN + dirname(file) : name === "url" || name === "filename" ? OWN + file : UNKNOWN;
    }
    case "CallExpression":
    case "NewExpression": {
      const callee = calleeOf(syntax, node) ?? "";
      if (!/^(URL|join|resolve|dirname|fileURLToPath|pathToFileURL)$/.test(callee)) return UNKNOWN;
      const args = node.arguments.map(of);
      const [base, ...rest] = callee === "URL" ? args.reverse() : args;
      if (!base?.startsWith(OWN) || rest.some((each) => each.startsWith(OWN))) return UNKNOWN;
      const path = base.slice(1);
      if (callee === "dirname") return OWN + dirname(path);
      if (callee === "join") return OWN + join(path, ...rest);
      if (callee !== "URL" || !rest[0]) return OWN + resolve(path, ...rest);
      const name = rest[0]
        .replace(/[?#].*/, "")
        .replace(/(%[\da-f]{2})+/gi, (code) => String(Buffer.from(code.replaceAll("%", ""), "hex")));
      return OWN + resolve(dirname(`${path}x`), name) + (/(^|\/)\.{0,2}$/.test(name) ? sep : "");
    }
    default:
      return UNKNOWN;
  }
}

export function requestsOf(syntax: Syntax, file: string): Request[] {
  const requests: Request[] = [];
  const add = (kind: Request["kind"], node: Node, source: Node | null | undefined): void => {
    // A name in a variable is how a module hides an import from bundlers, so it is left for run time.
    if (source)
      requests.push({ kind, node, specifier: source.type === "Identifier" ? UNKNOWN : pathOf(syntax, file, source) });
  };
  const isRequire = (node: Node): boolean =>
    calleeOf(syntax, node) === "createRequire" ||
    (node.type === "MemberExpression" && nameOf(node) === "require" && nameOf(node.object) === "module") ||
    (node.type === "Identifier" &&
      (node.name === "require" ||
        (syntax.isModule && calleeOf(syntax, initializerOf(syntax.variableOf(node)) ?? node) === "createRequire")));

  for (const node of syntax.program.body) if ("source" in node) add("import", node, node.source);
  for (const node of syntax.all("ImportExpression")) add("import()", node, node.source);
  for (const node of syntax.all("CallExpression")) {
    const { callee } = node;
    const owner = callee.type === "MemberExpression" && nameOf(callee) === "resolve" && callee.object;
    if (isRequire(callee)) add("require", node, node.arguments[0]);
    else if (owner && (owner.type === "MetaProperty" || isRequire(owner))) add("resolve", node, node.arguments[0]);
  }
  return requests.map((each) => (each.specifier.startsWith(OWN) ? { ...each, specifier: UNKNOWN } : each));
}

/** Whether the module is ready for a request to fail. */
export const isOptional = ({ node }: Request): boolean =>
  isWithin(
    node,
    (each) => each.type === "TryStatement" || (each.type === "MemberExpression" && nameOf(each) === "catch"),
  );

/** Whether a request is made each time that its module loads. */
export const isAtOnce = ({ kind, node }: Request): boolean =>
  kind === "import" || (kind === "require" && !isWithin(node, isFunction));

/** An expression whose value is a path made from the module's own. */
export interface PathUse {
  readonly path: string;
  readonly node: Node;
  /** Whether the module does something with it other than keep it or make a longer one. */
  readonly isFinal: boolean;
}

export function pathUsesOf(syntax: Syntax, file: string): PathUse[] {
  if (!/import\.meta|__dirname|__filename/.test(syntax.text)) return [];
  const paths = new Map<Node, string>();
  const types = [
    "Identifier",
    "MemberExpression",
    "CallExpression",
    "NewExpression",
    "TemplateLiteral",
    "BinaryExpression",
  ] as const;
  for (const node of types.flatMap((type) => syntax.all(type) as Node[])) {
    const parent = parentOf(node) as Node & Record<string, unknown>;
    const isName = [parent["id"], parent["local"], parent["exported"], parent["property"]].includes(node);
    const path = isName || (parent["key"] === node && !parent["shorthand"]) ? "" : pathOf(syntax, file, node);
    if (path.startsWith(OWN)) paths.set(node, path.slice(1));
  }
  return [...paths].map(([node, path]) => {
    const parent = parentOf(node);
    const isKept = parent.type === "VariableDeclarator" && parentOf(parentOf(parent)).type !== "ExportNamedDeclaration";
    return { node, path, isFinal: !paths.has(parent) && !isKept };
  });
}

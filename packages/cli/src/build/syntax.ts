import { type AnyNode, type Comment, type Identifier, parse, type Program } from "acorn";
import { analyze, type Variable } from "eslint-scope";

export type Node = AnyNode;
type NodeOf<Type> = Extract<Node, { type: Type }>;

/** A parsed JavaScript file, and the changes that the build will make to it. */
export interface Syntax {
  readonly text: string;
  readonly program: Program;
  /** Whether it is an ES module. */
  readonly isModule: boolean;
  all<Type extends Node["type"]>(type: Type): readonly NodeOf<Type>[];
  /** The expression statement that starts at an offset, if one does. */
  statementAt(start: number): Node | undefined;
  /** The variable that a name declares or refers to; nothing for a global. */
  variableOf(name: Identifier): Variable | undefined;
  /** Replaces a stretch of the text, and any change inside it. Every line keeps its number. */
  replace(start: number, end: number, text: string): void;
  /** The text with its changes, and without its line and doc comments. */
  print(): string;
}

export const parentOf = (node: Node): Node => (node as Node & { parent: Node }).parent;

export function isWithin(node: Node, test: (ancestor: Node) => boolean): boolean {
  const parent = parentOf(node) as Node | undefined;
  return Boolean(parent && (test(parent) || isWithin(parent, test)));
}

export const isFunction = ({ type }: Node): boolean => type.includes("Function");

/** The value of a string, however it is quoted. */
export function stringOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0]!.value.cooked!;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The last name in `name`, `object.name`, or tsc's `(0, object.name)`. */
export function nameOf(node: Node | null | undefined): string | undefined {
  if (node?.type === "SequenceExpression") return nameOf(node.expressions.at(-1));
  if (node?.type === "MemberExpression") return node.computed ? stringOf(node.property) : nameOf(node.property);
  return node?.type === "Identifier" ? node.name : stringOf(node);
}

/** The name of the function that a node calls. An import counts by the name that it was exported under. */
export function calleeOf(syntax: Syntax, node: Node): string | undefined {
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return undefined;
  const { callee } = node;
  const definition = callee.type === "Identifier" && syntax.isModule && syntax.variableOf(callee)?.defs[0]?.node;
  return nameOf(definition && definition.type === "ImportSpecifier" ? (definition.imported as Node) : callee);
}

/** What a variable is set to, if that happens once, where it is declared. */
export function initializerOf(variable: Variable | undefined): Node | undefined {
  const node = variable?.defs[0]?.node as Node | undefined;
  const isSetOnce = variable?.references.filter((reference) => reference.isWrite()).length === 1;
  return (isSetOnce && node?.type === "VariableDeclarator" && node.id.type === "Identifier" && node.init) || undefined;
}

const keysOf = (node: object): string[] => Object.keys(node).filter((key) => key !== "parent");

/** Parses a file. As in Node, one that is not declared an ES module is one only if it cannot be CommonJS. */
export function parseSyntax(text: string, isDeclaredModule: boolean): Syntax {
  let comments: Comment[] = [];
  const attempt = (sourceType: "module" | "commonjs"): Program =>
    parse(text, { ecmaVersion: "latest", sourceType, ranges: true, onComment: (comments = []) });
  let program: Program;
  let isModule = isDeclaredModule;
  try {
    program = attempt(isModule ? "module" : "commonjs");
  } catch (error) {
    if (isModule) throw error;
    program = attempt("module");
    isModule = true;
  }

  const nodes = new Map<string, Node[]>();
  const visit = (node: Node, parent: Node | undefined): void => {
    (nodes.get(node.type) ?? nodes.set(node.type, []).get(node.type)!).push(node);
    for (const key in node) {
      const child = node[key as keyof Node] as unknown as Node | Node[] | null;
      if (typeof child !== "object" || !child || key === "range") continue;
      if (Array.isArray(child)) for (const each of child) void (each && visit(each, node));
      else if (child.type && key !== "parent") visit(child, node);
    }
    (node as Node & { parent?: Node }).parent = parent;
  };
  visit(program, undefined);

  let variables: Map<unknown, Variable> | undefined;
  const findVariables = (): Map<unknown, Variable> => {
    const sourceType = isModule ? "module" : "commonjs";
    const options = { ecmaVersion: 2022, sourceType, ignoreEval: true, fallback: keysOf } as const;
    const found = new Map<unknown, Variable>();
    for (const scope of analyze(program as never, options).scopes) {
      for (const variable of scope.variables) {
        for (const name of variable.identifiers) found.set(name, variable);
        for (const { identifier } of variable.references) found.set(identifier, variable);
      }
    }
    return found;
  };

  const edits = comments
    .filter(
      ({ type, start, value }) =>
        text[start] === "#" || ((type === "Line" || value.startsWith("*")) && !/^!|@license|@preserve/.test(value)),
    )
    .map(({ start, end }) => ({ start, end, text: " " }));
  const statements = new Map(nodes.get("ExpressionStatement")?.map((node) => [node.start, node]));
  return {
    text,
    program,
    statementAt: (start) => statements.get(start),
    isModule,
    all: (type) => (nodes.get(type) ?? []) as never,
    variableOf: (name) => (variables ??= findVariables()).get(name),
    replace: (start, end, text) => void edits.unshift({ start, end, text }),
    print() {
      let [printed, at] = ["", 0];
      const width = ({ start, end }: (typeof edits)[0]): number => end - start || Number.MAX_SAFE_INTEGER;
      for (const edit of edits.sort((a, b) => a.start - b.start || width(b) - width(a))) {
        if (edit.start < at) continue;
        printed += text.slice(at, edit.start) + edit.text + text.slice(edit.start, edit.end).replace(/.+/g, "");
        at = edit.end;
      }
      return printed + text.slice(at);
    },
  };
}

export function hasTopLevelAwait(syntax: Syntax): boolean {
  const awaits = [
    ...syntax.all("AwaitExpression"),
    ...syntax.all("ForOfStatement").filter((loop) => loop.await),
    ...syntax.all("VariableDeclaration").filter(({ kind }) => kind === "await using"),
  ];
  return syntax.isModule && awaits.some((node) => !isWithin(node, isFunction));
}

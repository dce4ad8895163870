import { type AnyNode, type Identifier, parse, type Program } from "acorn";
import { analyze, type Variable } from "eslint-scope";

export type Node = AnyNode;

// eslint-scope reads the `range` of a few nodes. Having acorn store one in every node makes parsing a fifth slower.
const nodePrototype = Object.getPrototypeOf(parse("", { ecmaVersion: "latest" })) as object;
Object.defineProperty(nodePrototype, "range", {
  configurable: true,
  get(this: Node) {
    return [this.start, this.end];
  },
});

const parents = Symbol("parent");

export const parent = (node: Node): Node => (node as Node & { [parents]: Node })[parents];

export function isWithin(node: Node, test: (ancestor: Node) => boolean): boolean {
  return Boolean(parent(node)) && (test(parent(node)) || isWithin(parent(node), test));
}

export const isFunction = ({ type }: Node): boolean => type.includes("Function");

/** The value of a string, however it is quoted. */
export function stringValue(node: Node | null | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && !node.expressions.length) return node.quasis[0]!.value.cooked!;
  return node?.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
}

/** The last name in `name`, `object.name`, or tsc's `(0, object.name)`. */
export function lastName(node: Node | null | undefined): string | undefined {
  if (node?.type === "SequenceExpression") return lastName(node.expressions.at(-1));
  if (node?.type === "MemberExpression") return node.computed ? stringValue(node.property) : lastName(node.property);
  return node?.type === "Identifier" ? node.name : stringValue(node);
}

/** Whether an identifier names a property or an export, and not a variable. */
export function isPropertyName(node: Node): boolean {
  const { key, property, exported, imported, computed, shorthand } = parent(node) as unknown as Record<string, unknown>;
  return !computed && !shorthand && [key, property, exported, imported].includes(node);
}

/** A parsed JavaScript file. */
export class Syntax {
  readonly program: Program;
  readonly isModule: boolean;
  readonly #nodes = new Map<string, Node[]>();
  #variables?: Map<unknown, Variable>;

  /** As in Node, a file that is not declared an ES module is one only if it cannot be CommonJS. */
  constructor(
    readonly text: string,
    isDeclaredModule: boolean,
  ) {
    const options = { ecmaVersion: "latest" } as const;
    this.isModule = isDeclaredModule;
    try {
      this.program = parse(text, { ...options, sourceType: isDeclaredModule ? "module" : "commonjs" });
    } catch {
      this.program = parse(text, { ...options, sourceType: "module" });
      this.isModule = true;
    }
    this.#index(this.program, undefined);
  }

  #index(node: Node | null, above: Node | undefined): void {
    if (!node?.type) return;
    (node as Node & { [parents]?: Node })[parents] = above;
    if (!this.#nodes.has(node.type)) this.#nodes.set(node.type, []);
    this.#nodes.get(node.type)!.push(node);
    for (const key in node) {
      const child = node[key as keyof Node] as unknown as Node | Node[];
      if (typeof child !== "object") continue;
      if (Array.isArray(child)) for (const each of child) this.#index(each, node);
      else this.#index(child, node);
    }
  }

  all<Type extends Node["type"]>(type: Type): readonly Extract<Node, { type: Type }>[] {
    return (this.#nodes.get(type) ?? []) as never;
  }

  /** Every identifier that has this name. */
  named(name: string): readonly Identifier[] {
    // Searching the text is far quicker than visiting each node.
    return this.text.includes(name) ? this.all("Identifier").filter((node) => node.name === name) : [];
  }

  /** The variable that a name declares or refers to. A global has none. */
  variable(name: Identifier): Variable | undefined {
    if (this.#variables) return this.#variables.get(name);
    this.#variables = new Map();
    const sourceType = this.isModule ? "module" : "commonjs";
    const options = { ecmaVersion: 2022, sourceType, ignoreEval: true, fallback: "iteration" } as const;
    for (const variable of analyze(this.program as never, options).scopes.flatMap((scope) => scope.variables)) {
      for (const identifier of variable.identifiers) this.#variables.set(identifier, variable);
      for (const { identifier } of variable.references) this.#variables.set(identifier, variable);
    }
    return this.#variables.get(name);
  }

  /** The node that declares a name. */
  declaration(name: Node): Node | undefined {
    return name.type === "Identifier" ? (this.variable(name)?.defs[0]?.node as Node | undefined) : undefined;
  }

  /** What a variable is set to, if that happens only where it is declared. */
  initializer(name: Identifier): Node | undefined {
    const node = this.declaration(name);
    if (node?.type !== "VariableDeclarator" || node.id.type !== "Identifier") return undefined;
    const writes = this.variable(name)!.references.filter((reference) => reference.isWrite());
    return writes.length === 1 ? (node.init ?? undefined) : undefined;
  }

  /** The name of the function that a node calls. An import counts by the name that it was exported under. */
  callee(node: Node | null | undefined): string | undefined {
    if (node?.type !== "CallExpression" && node?.type !== "NewExpression") return undefined;
    const name = lastName(node.callee);
    const specifier = this.all("ImportSpecifier").find(({ local }) => local.name === name);
    return specifier && node.callee.type === "Identifier" ? lastName(specifier.imported) : name;
  }

  topLevelAwaits(): Node[] {
    const loops = this.all("ForOfStatement").filter((loop) => loop.await);
    const disposals = this.all("VariableDeclaration").filter(({ kind }) => kind === "await using");
    return [...this.all("AwaitExpression"), ...loops, ...disposals].filter((node) => !isWithin(node, isFunction));
  }
}

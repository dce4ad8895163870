// The shapes that tsc, esbuild and mark-classes.ts leave in a bundle.
import type ts from "typescript";
import { CLASS_MARK, MOUNT_MARK } from "./mark-classes.js";
import type { TypeScript } from "./peers.js";

export interface BundleSyntax {
  /** Whether a node calls a helper, which esbuild may have numbered. */
  isCallTo(node: ts.Node | undefined, name: string): node is ts.CallExpression;
  /** The `Subcommand(…)` of a field's list of decorators, if the list has nothing else that anyone could notice. */
  soleMount(node: ts.Node): ts.CallExpression | undefined;
  /** The name of the variable that a marked class is kept in. */
  variableOf(mark: ts.CallExpression): string;
  /** The `this.ctx` and the text of `this.ctx.stdout.write(text)`. */
  ctxWrite(node: ts.Node): readonly [ctx: ts.Node, text: ts.Node] | undefined;
  /** The value of a literal that JSON can hold, else `undefined`. */
  jsonOf(node: ts.Node): unknown;
}

/** `keepMetadata` is for programs that can read decorator metadata, which names each mounted class. */
export function bundleSyntax(typescript: TypeScript, keepMetadata: boolean): BundleSyntax {
  const isCallTo = (node: ts.Node | undefined, name: string): node is ts.CallExpression =>
    Boolean(
      node &&
      typescript.isCallExpression(node) &&
      typescript.isIdentifier(node.expression) &&
      node.expression.text.replace(/\d+$/, "") === name,
    );

  const jsonOf = (node: ts.Node): unknown => {
    if (typescript.isStringLiteralLike(node)) return node.text;
    if (node.kind === typescript.SyntaxKind.TrueKeyword || node.kind === typescript.SyntaxKind.FalseKeyword)
      return node.getText() === "true";
    if (typescript.isArrayLiteralExpression(node)) {
      const items = node.elements.map(jsonOf);
      return items.includes(undefined) ? undefined : items;
    }
    if (!typescript.isObjectLiteralExpression(node)) return undefined;
    const entries = node.properties.map((each) =>
      typescript.isPropertyAssignment(each) && typescript.isIdentifier(each.name)
        ? [each.name.text, jsonOf(each.initializer)]
        : [],
    );
    return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
  };

  return {
    isCallTo,
    jsonOf,
    ctxWrite(node) {
      if (!typescript.isCallExpression(node) || node.arguments.length !== 1 || node.expression.getWidth() > 30)
        return undefined;
      if (node.expression.getText() !== "this.ctx.stdout.write" || typescript.isSpreadElement(node.arguments[0]!))
        return undefined;
      const stdout = (node.expression as ts.PropertyAccessExpression).expression as ts.PropertyAccessExpression;
      return [stdout.expression, node.arguments[0]!];
    },
    soleMount(node) {
      if (!typescript.isArrayLiteralExpression(node)) return undefined;
      const [first, ...rest] = node.elements;
      const isMount = first && typescript.isCallExpression(first) && isCallTo(first.arguments[0], MOUNT_MARK);
      return isMount && rest.every((each) => !keepMetadata && isCallTo(each, "__metadata")) ? first : undefined;
    },
    // esbuild declares the variable apart if its module loads on demand.
    variableOf: ({ parent }) =>
      (typescript.isBinaryExpression(parent) ? parent.left : (parent as ts.VariableDeclaration).name).getText(),
  };
}

/** How a bundle uses its names. They are compared without scopes, which can only keep a class that could be put off. */
export interface Uses {
  /** The marked classes that are mounted and nothing else, by variable. */
  readonly deferrable: ReadonlyMap<string, ts.CallExpression>;
  /** How often each name is mounted. */
  readonly mounts: ReadonlyMap<string, number>;
}

export function usesOf(
  typescript: TypeScript,
  { isCallTo, soleMount, variableOf }: BundleSyntax,
  source: ts.Node,
): Uses {
  const marks: ts.CallExpression[] = [];
  const mounts = new Map<string, number>();
  const used = new Set<string>();
  const visit = (node: ts.Node): void => {
    const mounted = isCallTo(node, MOUNT_MARK) && node.arguments[0]!;
    if (mounted) return void mounts.set(mounted.getText(), (mounts.get(mounted.getText()) ?? 0) + 1);
    if (isCallTo(node, CLASS_MARK)) marks.push(node);
    if (!typescript.isIdentifier(node))
      return soleMount(node) ? visit(soleMount(node)!) : typescript.forEachChild(node, visit);
    const { parent } = node;
    const isName = (parent as ts.NamedDeclaration).name === node && !typescript.isShorthandPropertyAssignment(parent);
    const isDefinition =
      typescript.isBinaryExpression(parent) && parent.left === node && isCallTo(parent.right, CLASS_MARK);
    if (!isName && !isDefinition) used.add(node.text);
  };
  visit(source);
  return {
    mounts,
    deferrable: new Map(marks.filter((mark) => !used.has(variableOf(mark))).map((mark) => [variableOf(mark), mark])),
  };
}

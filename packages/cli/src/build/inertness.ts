// A class can be defined later than it is written only if nobody could tell: defining it must have no effect, and must
// read nothing that could change meanwhile. Whatever these rules do not recognise counts as unsafe.
import type ts from "typescript";
import type { TypeScript } from "./peers.js";

export interface Inertness {
  /** The call that a decorator makes, if it is one of tagline's with this name. */
  callOf(decorator: ts.Decorator, name: string): ts.CallExpression | undefined;
  /** Whether defining a class has no effect and would give the same result at any later time. */
  isInertClass(node: ts.ClassDeclaration): boolean;
}

const DECORATORS = ["Option", "Positional", "Subcommand", "Group", "Define"];

export function inertness(typescript: TypeScript, checker: ts.TypeChecker): Inertness {
  const { SymbolFlags, SyntaxKind, TypeFlags } = typescript;

  const symbolOf = (node: ts.Node): ts.Symbol | undefined => {
    const { parent } = node;
    const symbol = typescript.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(node);
    return symbol && symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  };

  const callOf: Inertness["callOf"] = ({ expression }, name) => {
    const symbol = typescript.isCallExpression(expression) ? symbolOf(expression.expression) : undefined;
    const file = symbol?.valueDeclaration?.getSourceFile().fileName ?? "";
    return symbol?.name === name && /\/core\/src\/declare\/decorators\.(d\.c)?ts$/.test(file)
      ? (expression as ts.CallExpression)
      : undefined;
  };

  const isConstant = (node: ts.Identifier): boolean => {
    const symbol = symbolOf(node);
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return node.text === "undefined";
    if (symbol.flags & SymbolFlags.Class) return true;
    // A declaration file says nothing of whether a binding is ever assigned again.
    if (declaration.getSourceFile().isDeclarationFile) return false;
    return Boolean(
      symbol.flags & SymbolFlags.Function || typescript.getCombinedNodeFlags(declaration) & typescript.NodeFlags.Const,
    );
  };

  /** An operator would call an object's `toString` or `valueOf`. */
  const isInertPrimitive = (node: ts.Expression): boolean =>
    isInert(node) &&
    Boolean(
      checker.getTypeAtLocation(node).flags & (TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike),
    );

  const hasPlainName = ({ name }: ts.NamedDeclaration): boolean => !name || !typescript.isComputedPropertyName(name);

  const isInert = (node: ts.Expression): boolean => {
    if (
      typescript.isLiteralExpression(node) ||
      typescript.isArrowFunction(node) ||
      typescript.isFunctionExpression(node)
    )
      return true;
    if ([SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword, SyntaxKind.NullKeyword].includes(node.kind)) return true;
    if (typescript.isIdentifier(node)) return isConstant(node);
    if (
      typescript.isParenthesizedExpression(node) ||
      typescript.isAsExpression(node) ||
      typescript.isSatisfiesExpression(node)
    )
      return isInert(node.expression);
    if (typescript.isArrayLiteralExpression(node)) return node.elements.every(isInert);
    if (typescript.isPrefixUnaryExpression(node)) return isInertPrimitive(node.operand);
    if (typescript.isBinaryExpression(node)) return isInertPrimitive(node.left) && isInertPrimitive(node.right);
    if (typescript.isTemplateExpression(node))
      return node.templateSpans.every((span) => isInertPrimitive(span.expression));
    if (!typescript.isObjectLiteralExpression(node)) return false;
    return node.properties.every(
      (property) =>
        hasPlainName(property) &&
        (typescript.isPropertyAssignment(property)
          ? isInert(property.initializer)
          : typescript.isShorthandPropertyAssignment(property)
            ? isConstant(property.name)
            : typescript.isMethodDeclaration(property)),
    );
  };

  const hasInertDecorators = (node: ts.Node): boolean =>
    ((typescript.canHaveDecorators(node) && typescript.getDecorators(node)) || []).every((decorator) =>
      DECORATORS.some((name) => callOf(decorator, name)?.arguments.every(isInert)),
    );

  const isInertMember = (member: ts.ClassElement): boolean => {
    if (typescript.isClassStaticBlockDeclaration(member) || !hasPlainName(member) || !hasInertDecorators(member))
      return false;
    if (typescript.isFunctionLike(member)) return member.parameters.every(hasInertDecorators);
    const isStatic = typescript.getCombinedModifierFlags(member) & typescript.ModifierFlags.Static;
    return !isStatic || !typescript.isPropertyDeclaration(member) || !member.initializer || isInert(member.initializer);
  };

  return {
    callOf,
    isInertClass: (node) =>
      hasInertDecorators(node) &&
      node.members.every(isInertMember) &&
      (node.heritageClauses ?? []).every(
        ({ token, types }) => token !== SyntaxKind.ExtendsKeyword || isInert(types[0]!.expression),
      ),
  };
}

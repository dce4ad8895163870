// The first half of putting off commands that are not chosen. While types are at hand, this marks each class that could
// be put off and each place that only mounts one. Once the bundle shows every use of a class, defer.ts decides.
import type ts from "typescript";
import { inertness } from "./inertness.js";
import type { TypeScript } from "./peers.js";

/** `const Scan = CLASS_MARK(() => { class Scan {…} return Scan; }, Base, tags)` */
export const CLASS_MARK = "__taglineClass";
/** `@Subcommand(MOUNT_MARK(Scan))` */
export const MOUNT_MARK = "__taglineMount";

const HEADER_TAGS = ["name", "aliases", "description", "hidden", "deprecated", "default"];

export function markClasses(typescript: TypeScript, checker: ts.TypeChecker): ts.TransformerFactory<ts.SourceFile> {
  const { factory, ModifierFlags, SyntaxKind } = typescript;
  const { callOf, isInertClass } = inertness(typescript, checker);
  const mark = (name: string, ...args: ts.Expression[]): ts.Expression =>
    factory.createCallExpression(factory.createIdentifier(name), undefined, args);

  const headerOf = (tags: ts.Expression): ts.Expression =>
    typescript.isObjectLiteralExpression(tags)
      ? factory.createObjectLiteralExpression(
          tags.properties.filter(({ name }) => HEADER_TAGS.includes((name as ts.Identifier).text)),
        )
      : tags;

  const markClass = (original: ts.Statement, visited: ts.Statement): ts.Statement => {
    if (!typescript.isClassDeclaration(original) || !original.name) return visited;
    const flags = typescript.getCombinedModifierFlags(original);
    const base = original.heritageClauses?.find(({ token }) => token === SyntaxKind.ExtendsKeyword)?.types[0]
      ?.expression;
    const definitions = (typescript.getDecorators(original) ?? []).map(
      (decorator) => callOf(decorator, "Define")?.arguments[0],
    );
    const isMerged = checker.getSymbolAtLocation(original.name)!.flags & typescript.SymbolFlags.Module;
    if (!base || isMerged || definitions.length > 1 || flags & (ModifierFlags.Default | ModifierFlags.Ambient))
      return visited;
    if (!checker.getTypeAtLocation(original).getProperty("ctx") || !isInertClass(original)) return visited;

    const { modifiers, name, typeParameters, heritageClauses, members } = visited as ts.ClassDeclaration;
    const unexported = modifiers?.filter(({ kind }) => kind !== SyntaxKind.ExportKeyword);
    const inner = factory.updateClassDeclaration(
      visited as ts.ClassDeclaration,
      unexported,
      name,
      typeParameters,
      heritageClauses,
      members,
    );
    const body = factory.createBlock([inner, factory.createReturnStatement(factory.createIdentifier(name!.text))]);
    const define = factory.createArrowFunction(undefined, undefined, [], undefined, undefined, body);
    const value = mark(CLASS_MARK, define, base, ...definitions.map((tags) => headerOf(tags!)));
    return factory.createVariableStatement(
      flags & ModifierFlags.Export ? [factory.createToken(SyntaxKind.ExportKeyword)] : undefined,
      factory.createVariableDeclarationList(
        [factory.createVariableDeclaration(name!.text, undefined, undefined, value)],
        typescript.NodeFlags.Const,
      ),
    );
  };

  return (context) => (source) => {
    const markMounts = (node: ts.Node): ts.Node => {
      const call = typescript.isDecorator(node) ? callOf(node, "Subcommand") : undefined;
      const [target, ...rest] = call?.arguments ?? [];
      if (!call || !target || !typescript.isIdentifier(target))
        return typescript.visitEachChild(node, markMounts, context);
      const marked = factory.updateCallExpression(call, call.expression, call.typeArguments, [
        mark(MOUNT_MARK, target),
        ...rest,
      ]);
      return factory.updateDecorator(node as ts.Decorator, marked);
    };
    return factory.updateSourceFile(
      source,
      source.statements.map((statement) => markClass(statement, markMounts(statement) as ts.Statement)),
    );
  };
}

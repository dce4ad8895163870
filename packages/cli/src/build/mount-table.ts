// A thousand `@Subcommand` lines are a thousand statements for V8 to compile at each start. Where a line and its class's
// header hold only literals, they become a row of JSON instead, which reads several times faster.
import type ts from "typescript";
import type { BundleSyntax, Uses } from "./bundle-syntax.js";
import type { TypeScript } from "./peers.js";

export interface MountRow {
  /** The code of the `Subcommand` function, of the prototype, and of the class's base. Rows that share it share a table. */
  readonly shared: string;
  readonly key: unknown;
  readonly tags: unknown;
  readonly header: unknown;
  /** The function that defines the class. */
  readonly define: ts.Expression;
  /** The statement that declares the class, which the row replaces too. */
  readonly declaration: ts.Node;
}

/** Defines `$mount`, which applies a table. It must stand where the classes did, since `eval` takes its scope. */
export const MOUNT = `function $mount(Subcommand, prototype, Base, table) {
  JSON.parse(table).forEach((row) => Subcommand(new $Later($compile, Base, row[3] ?? undefined, row), row[4] ?? undefined)(prototype, row[2]));
}
function $compile($row) { return eval($code($row[0], $row[1]))(); }`;

/** The row for a statement such as `__decorate([Subcommand(Scan)], Tool.prototype, "scan", void 0)`. */
export function mountRowOf(
  typescript: TypeScript,
  syntax: BundleSyntax,
  uses: Uses,
  node: ts.Node,
): MountRow | undefined {
  if (!typescript.isExpressionStatement(node) || !syntax.isCallTo(node.expression, "__decorate")) return undefined;
  const [decorators, prototype, key] = node.expression.arguments;
  const mount = key && syntax.soleMount(decorators!);
  if (!mount) return undefined;
  const name = (mount.arguments[0] as ts.CallExpression).arguments[0]!.getText();
  const mark = uses.mounts.get(name) === 1 ? uses.deferrable.get(name) : undefined;
  const declaration = mark?.parent.parent.parent;
  const standsAlone =
    declaration && typescript.isVariableStatement(declaration) && declaration.declarationList.declarations.length === 1;
  if (!mark || !standsAlone || !typescript.isSourceFile(declaration.parent)) return undefined;

  const [define, Base, written] = mark.arguments;
  const values = [key, written, mount.arguments[1]].map((each) => (each ? syntax.jsonOf(each) : null));
  if (values.includes(undefined)) return undefined;
  const shared = [mount.expression, prototype!, Base!].map((each) => each.getText()).join();
  return { shared, key: values[0], header: values[1], tags: values[2], define: define!, declaration };
}

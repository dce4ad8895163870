// A thousand `@Subcommand` lines are a thousand statements for V8 to compile and run at each start. Where a line and its
// class's header hold only literals, they become a row of the collector's `MountTable` instead.
import { type CommandTags, kebabCase } from "@tagline/core";
import type ts from "typescript";
import type { BundleSyntax, Uses } from "./bundle-syntax.js";
import type { TypeScript } from "./peers.js";
import { ascii, type Store } from "./store.js";

export interface MountRow {
  /** The code of the prototype and of the class's base. Neighbours that share it share a table. */
  readonly shared: string;
  readonly key: string;
  readonly tags: CommandTags | null;
  readonly header: CommandTags | null;
  /** The function that defines the class. */
  readonly define: ts.Expression;
  /** The statement that declares the class, which the row replaces too. */
  readonly declaration: ts.Node;
}

/** Defines `$mount`. It must stand where the classes did, since `eval` takes its scope. */
export const MOUNT = `function $mount(prototype, Base, names, rows) { $tagline.recordTable(prototype, { names, rows, Base, compile: $compile }); }
function $compile($start, $end) { return eval($shared($start, $end))(); }`;

/** The statement that mounts some rows, given the address of each one's class. */
export function printTable(rows: readonly MountRow[], addresses: readonly (readonly number[])[], store: Store): string {
  const names = rows.map(({ key, header, tags }, index) => {
    const { name = kebabCase(key), aliases = [] } = { ...header, ...tags };
    return ` ${[name, ...aliases].join(" ")} =${index}`;
  });
  const lines = rows.map(({ key, header, tags }, index) => JSON.stringify([key, header, tags, ...addresses[index]!]));
  return `$mount(${rows[0]!.shared},${ascii(JSON.stringify(names.join("")))},${store.keep(ascii(lines.join("\n")))});`;
}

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
  const [field, header, tags] = values as [string, CommandTags | null, CommandTags | null];
  if (header?.default || tags?.default) return undefined;
  return {
    shared: `${prototype!.getText()},${Base!.getText()}`,
    key: field,
    header,
    tags,
    define: define!,
    declaration,
  };
}

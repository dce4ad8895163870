// Takes out of the start-up path the code that most runs never need: classes that are only mounted as subcommands, and
// modules that load on demand. A direct `eval` in the code's old place compiles it, in its old scope, on first use.
import type ts from "typescript";
import { bundleSyntax, usesOf } from "./bundle-syntax.js";
import { CLASS_MARK, MOUNT_MARK } from "./mark-classes.js";
import { MOUNT, type MountRow, mountRowOf } from "./mount-table.js";
import type { TypeScript } from "./peers.js";
import type { Store } from "./store.js";

/** What the marks mean where nothing is put off. */
export const NO_DEFERRAL = `const ${CLASS_MARK} = (define) => define(), ${MOUNT_MARK} = (Class) => Class;`;

/** The collector's `DeferredClass`. */
const LATER = `function $Later(make, Base, tags, row) { this.make = make; this.Base = Base; this.tags = tags; this.row = row; }
$Later.prototype.define = function () { return this.Class ??= this.make(this.row); };`;

/** Classes of up to this size in all are quicker to read as they are than to load a decompressor for. */
const MOST_UNPACKED = 400_000;
const SMALL_MODULE = 500;

export interface DeferOptions {
  /** Whether the program can read decorator metadata. */
  readonly keepMetadata: boolean;
  /** When a module is loaded, by its path in the bundle: at every start, by many runs, or by few. */
  need(path: string): "always" | "often" | "seldom";
  /** Whether a module is one of tagline's, whose functions have no names worth the cost of keeping. */
  isOwn(path: string): boolean;
}

export function defer(typescript: TypeScript, code: string, store: Store, options: DeferOptions): string {
  const source = typescript.createSourceFile("bundle.js", code, typescript.ScriptTarget.Latest, true);
  const syntax = bundleSyntax(typescript, options.keepMetadata);
  const { isCallTo } = syntax;
  const uses = usesOf(typescript, syntax, source);
  const packClasses = [...uses.deferrable.values()].reduce((size, mark) => size + mark.getWidth(), 0) > MOST_UNPACKED;
  const evaluate = (expression: string, packed: boolean): string =>
    `eval($code(${store.add(`(${expression})`, packed).join()}))`;

  const rows = new Map<ts.Node, MountRow>();
  const findRows = (node: ts.Node): void => {
    const row = mountRowOf(typescript, syntax, uses, node);
    if (row) rows.set(node, row);
    else typescript.forEachChild(node, findRows);
  };
  findRows(source);
  const tabled = new Set([...rows.values()].map((row) => row.declaration));

  /** Prints a row with all the like rows that follow it, which are then done. */
  const printTable = (first: ts.Statement): string => {
    const { statements } = first.parent as ts.Block;
    const { shared } = rows.get(first)!;
    const table: unknown[] = [];
    for (let at = statements.indexOf(first); rows.get(statements[at]!)?.shared === shared; at++) {
      const { define, key, header, tags } = rows.get(statements[at]!)!;
      table.push([...store.add(`(${print(define)})`, packClasses), key, header, tags]);
      tabled.add(statements[at]!);
    }
    return `$mount(${shared},${JSON.stringify(JSON.stringify(table))});`;
  };

  let inOwnModule = false;
  /** esbuild writes a module as `__esm({ "its/path"() {…} })`. The path differs between machines, so it goes too. */
  const printModule = ({ name, modifiers, parameters, body }: ts.MethodDeclaration): string => {
    const path = (name as ts.StringLiteral).text;
    inOwnModule = options.isOwn(path);
    const load = `${modifiers ? "async " : ""}function(${parameters.map(print).join()})${print(body!)}`;
    inOwnModule = false;
    const need = options.need(path);
    if (need === "always" || load.length < SMALL_MODULE) return `{load:(${load})}`;
    return `{load:(...$args)=>${evaluate(load, need === "seldom")}(...$args)}`;
  };

  const replacementOf = (node: ts.Node): string | undefined => {
    if (tabled.has(node)) return "";
    if (rows.has(node)) return printTable(node as ts.Statement);
    const write = syntax.ctxWrite(node);
    if (write) return ` $tagline.write(${write.map(print).join()})`;
    const mount = syntax.soleMount(node);
    if (mount) return `[${print(mount)}]`;
    if (isCallTo(node, MOUNT_MARK) || (inOwnModule && isCallTo(node, "__name")))
      return `(${print(node.arguments[0]!)})`;
    if (isCallTo(node, CLASS_MARK)) {
      const [define, ...header] = node.arguments.map(print);
      if (!uses.deferrable.has(syntax.variableOf(node))) return `(${define})()`;
      return `new $Later(()=>${evaluate(define!, packClasses)}(),${header.join()})`;
    }
    const isModule =
      typescript.isObjectLiteralExpression(node) &&
      (isCallTo(node.parent, "__esm") || isCallTo(node.parent, "__commonJS"));
    const wrapper = isModule ? node.properties[0] : undefined;
    return wrapper && typescript.isMethodDeclaration(wrapper) ? printModule(wrapper) : undefined;
  };

  const print = (node: ts.Node): string => {
    const replacement = replacementOf(node);
    if (replacement !== undefined) return replacement;
    let text = "";
    let at = node.getStart();
    typescript.forEachChild(node, (child) => {
      text += code.slice(at, child.getStart()) + print(child);
      at = child.end;
    });
    return text + code.slice(at, node.end);
  };

  return [LATER, MOUNT, ...source.statements.map(print), code.slice(source.statements.end)].filter(Boolean).join("\n");
}

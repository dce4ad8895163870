// Takes out of the start-up path the code that most runs never need: classes that are only mounted as subcommands, and
// modules that load on demand. A direct `eval` in the code's old place compiles it, in its old scope, on first use.
import type ts from "typescript";
import { bundleSyntax, usesOf } from "./bundle-syntax.js";
import { CLASS_MARK, MOUNT_MARK } from "./mark-classes.js";
import { MOUNT, type MountRow, mountRowOf, printTable } from "./mount-table.js";
import type { TypeScript } from "./peers.js";
import type { Store } from "./store.js";

/** What the marks mean where nothing is put off. */
export const NO_DEFERRAL = `const ${CLASS_MARK} = (define) => define(), ${MOUNT_MARK} = (Class) => Class;`;

/** The collector's `DeferredClass`. */
const LATER = `function $later(make, Base, tags) { let Class; return { Base, tags, define: () => Class ??= make() }; }`;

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

  const rows = new Map<ts.Node, MountRow>();
  const findRows = (node: ts.Node): void => {
    const row = mountRowOf(typescript, syntax, uses, node);
    if (row) rows.set(node, row);
    else typescript.forEachChild(node, findRows);
  };
  findRows(source);
  const tabled = new Set([...rows.values()].map((row) => row.declaration));

  /** Prints a row with all the like rows that follow it, which are then done. */
  const printRun = (first: ts.Statement): string => {
    const { statements } = first.parent as ts.Block;
    const run: MountRow[] = [];
    for (let at = statements.indexOf(first); rows.get(statements[at]!)?.shared === rows.get(first)!.shared; at++) {
      run.push(rows.get(statements[at]!)!);
      tabled.add(statements[at]!);
    }
    return printTable(
      run,
      run.map(({ define }) => store.share(`(${print(define)})`)),
      store,
    );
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
    return `{load:(...$args)=>eval(${store[need === "seldom" ? "pack" : "keep"](`(${load})`)})(...$args)}`;
  };

  const replacementOf = (node: ts.Node): string | undefined => {
    if (tabled.has(node)) return "";
    if (rows.has(node)) return printRun(node as ts.Statement);
    const write = syntax.ctxWrite(node);
    if (write) return ` $tagline.write(${write.map(print).join()})`;
    const mount = syntax.soleMount(node);
    if (mount) return `[${print(mount)}]`;
    if (isCallTo(node, MOUNT_MARK) || (inOwnModule && isCallTo(node, "__name")))
      return `(${print(node.arguments[0]!)})`;
    if (isCallTo(node, CLASS_MARK)) {
      const [define, ...header] = node.arguments.map(print);
      if (!uses.deferrable.has(syntax.variableOf(node))) return `(${define})()`;
      return ` $later(()=>eval($shared(${store.share(`(${define})`).join()}))(),${header.join()})`;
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

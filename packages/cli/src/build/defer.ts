// Takes out of the start-up path the code that most runs never need: classes that are only mounted as subcommands, and
// the bodies of modules that load on demand. Even unexecuted code costs V8 a parse, but a comment costs next to nothing.
// So such code is stored in a comment, and a direct `eval` in its old place compiles it, in its old scope, on first use.
import type ts from "typescript";
import { CLASS_MARK, MOUNT_MARK } from "./mark-classes.js";
import type { TypeScript } from "./peers.js";

export interface Deferral {
  readonly code: string;
  /** Defines what `code` calls, and holds the stored code. */
  readonly prelude: string;
}

/** What the marks mean where nothing is put off. */
export const NO_DEFERRAL = `const ${CLASS_MARK} = (define) => define(), ${MOUNT_MARK} = (Class) => Class;`;

/** Text that cannot end the comment that it is put in. One more backslash after a star, which reading takes off. */
export function commentSafe(text: string): string {
  return text.replace(/\*(\\*\/)/g, "*\\$1");
}

function preludeOf(store: string): string {
  return String.raw`let $stored;
const $code = (start, end) => ($stored ??= String($store).slice(String($store).indexOf("/*") + 2)).slice(start, end).replace(/\*\\(\\*\/)/g, "*$1");
const $later = (make, Base, tags) => ({ make, Base, tags, Class: undefined, define: $define });
function $define() { return this.Class ??= this.make(); }
function $store() {/*${store}*/}`;
}

/** `keepMetadata` is for programs that can read decorator metadata, which names each mounted class. */
export function defer(typescript: TypeScript, code: string, keepMetadata: boolean): Deferral {
  const source = typescript.createSourceFile("bundle.js", code, typescript.ScriptTarget.Latest, true);

  const isCallTo = (node: ts.Node | undefined, name: string): node is ts.CallExpression =>
    Boolean(
      node &&
      typescript.isCallExpression(node) &&
      typescript.isIdentifier(node.expression) &&
      node.expression.text.replace(/\d+$/, "") === name,
    );

  /** The `Subcommand(…)` of `[Subcommand(…), __metadata(…)]`, which is how tsc decorates a field that has no other decorator. */
  const soleMount = (node: ts.Node): ts.Expression | undefined => {
    if (keepMetadata || !typescript.isArrayLiteralExpression(node) || node.elements.length !== 2) return undefined;
    const [first, second] = node.elements;
    return typescript.isCallExpression(first!) &&
      isCallTo(first.arguments[0], MOUNT_MARK) &&
      isCallTo(second, "__metadata")
      ? first
      : undefined;
  };

  /** The variable that a marked class is kept in. esbuild declares it apart if its module loads on demand. */
  const variableOf = ({ parent }: ts.Node): ts.Node =>
    typescript.isBinaryExpression(parent) ? parent.left : (parent as ts.VariableDeclaration).name;

  // Names are compared without scopes, which can only keep a class that might have been put off.
  const used = new Set<string>();
  const findUses = (node: ts.Node): void => {
    if (isCallTo(node, MOUNT_MARK)) return;
    if (!typescript.isIdentifier(node))
      return soleMount(node) ? findUses(soleMount(node)!) : typescript.forEachChild(node, findUses);
    const { parent } = node;
    const isName = (parent as ts.NamedDeclaration).name === node && !typescript.isShorthandPropertyAssignment(parent);
    const isDefinition =
      typescript.isBinaryExpression(parent) && parent.left === node && isCallTo(parent.right, CLASS_MARK);
    if (!isName && !isDefinition) used.add(node.text);
  };
  findUses(source);

  let store = "";
  const evaluate = (expression: string): string => {
    const start = store.length;
    store += commentSafe(`(${expression})`);
    return `eval($code(${start},${store.length}))`;
  };

  const replacementOf = (node: ts.Node): string | undefined => {
    const mount = soleMount(node);
    if (mount) return `[${print(mount)}]`;
    if (isCallTo(node, MOUNT_MARK)) return print(node.arguments[0]!);
    if (isCallTo(node, CLASS_MARK)) {
      const [define, ...header] = node.arguments.map(print);
      return used.has(variableOf(node).getText())
        ? `(${define})()`
        : `$later(()=>${evaluate(define!)}(),${header.join()})`;
    }
    // esbuild writes a module as `__esm({ "its/path"() {…} })`. The path differs between machines, so it goes too.
    const [wrapper] =
      isCallTo(node.parent, "__esm") || isCallTo(node.parent, "__commonJS")
        ? ((node as ts.ObjectLiteralExpression).properties ?? [])
        : [];
    if (!wrapper || !typescript.isMethodDeclaration(wrapper)) return undefined;
    const body = `${wrapper.modifiers ? "async " : ""}function(${wrapper.parameters.map(print).join()})${print(wrapper.body!)}`;
    return body.length < 400 ? `{load:${body}}` : `{load:(...$args)=>${evaluate(body)}(...$args)}`;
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

  const statements = source.statements.map(print).join("\n");
  return { code: statements + code.slice(source.statements.end), prelude: preludeOf(store) };
}

// A bundle that can hold a top-level await is all strict code, in which an old CommonJS module may not parse, or may
// fail when it runs. So such a module is kept as text and compiled apart, as Node itself would.
import type ts from "typescript";
import type { TypeScript } from "./peers.js";

/** The code that stands in for a CommonJS file that is not strict; nothing for a file that can be bundled as it is. */
export function keepSloppy(typescript: TypeScript, text: string): string | undefined {
  if (
    /^(\s|\/\/.*\n|\/\*([^*]|\*(?!\/))*\*\/)*["']use strict["']/.test(text.slice(0, 2000)) ||
    !/\b(exports|require)\b/.test(text)
  )
    return undefined;
  const source = typescript.createSourceFile("module.js", text, typescript.ScriptTarget.Latest);
  if (typescript.isExternalModule(source)) return undefined;

  const required = new Set<string>();
  let needsBundler = false;
  const visit = (node: ts.Node): void => {
    if (typescript.isCallExpression(node)) {
      const [name] = node.arguments;
      const isRequire = typescript.isIdentifier(node.expression) && node.expression.text === "require" && name;
      if (isRequire && typescript.isStringLiteralLike(name)) required.add(name.text);
      // Only the bundler can follow `import()`, or find the files for `require("./locale/" + name)`.
      else if (
        isRequire ? /^["'`]\./.test(name.getText(source)) : node.expression.kind === typescript.SyntaxKind.ImportKeyword
      )
        needsBundler = true;
    }
    typescript.forEachChild(node, visit);
  };
  visit(source);
  if (needsBundler) return undefined;

  // Inside `try`, a module that cannot be found is left to fail at run time, where its importer may expect that.
  const cases = [...required].map(
    (name) =>
      `case ${JSON.stringify(name)}: try { return require(${JSON.stringify(name)}); } catch (error) { throw error; }`,
  );
  const body = JSON.stringify(text.replace(/^\ufeff?#!/, "//"));
  return `const load = (name) => { switch (name) { ${cases.join(" ")} } return $tagline.require(name); };
    new Function("exports", "require", "module", "__filename", "__dirname", ${body})
      .call(exports, exports, Object.setPrototypeOf(load, $tagline.require), module, __filename, __dirname);`;
}

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const ROOT = join(__dirname, "..");
const WORKSPACES = readdirSync(join(ROOT, "packages"));

const sourcesOf = (parent) =>
  readdirSync(join(ROOT, parent)).flatMap((name) =>
    ts.sys.readDirectory(join(ROOT, parent, name, "src"), [".ts"], ["**/*.d.ts"]).map((path) => relative(ROOT, path)),
  );

function isTypeOnly(node) {
  const bindings = node.importClause?.namedBindings ?? node.exportClause;
  if (node.isTypeOnly || node.importClause?.isTypeOnly) return true;
  return !node.importClause?.name && bindings?.elements?.length > 0 && bindings.elements.every((it) => it.isTypeOnly);
}

/** Whether an `import()` is the loader given to `Subcommand`. */
function loadsSubcommand(node) {
  const loader = ts.findAncestor(node, ts.isFunctionLike);
  return Boolean(
    loader && ts.isCallExpression(loader.parent) && /^[Ss]ubcommand$/.test(loader.parent.expression.getText()),
  );
}

/** Every module that a text names. `runs` is false where the import cannot be part of a run-time cycle. */
function importsOf(text) {
  const found: { name: string; runs: boolean }[] = [];
  const visit = (node) => {
    if (node.moduleSpecifier) found.push({ name: node.moduleSpecifier.text, runs: !isTypeOnly(node) });
    else if (ts.isImportTypeNode(node)) found.push({ name: node.argument.getText().slice(1, -1), runs: false });
    else if (node.expression?.kind === ts.SyntaxKind.ImportKeyword && ts.isStringLiteral(node.arguments[0]))
      found.push({ name: node.arguments[0].text, runs: !loadsSubcommand(node) });
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest, true));
  return found;
}

/** The source file that an import leads to, if it is one of ours. */
function targetOf(from, name) {
  if (name.startsWith(".")) return join(dirname(from), name.replace(/\.js$/, ".ts"));
  if (name.startsWith("@tagline/")) return `packages/${name.split("/")[1]}/src/index.ts`;
  if (/^tagline(\/|$)/.test(name)) return `packages/${name.split("/")[1] ?? "runtime"}/src/public.ts`;
}

const EDGES = [...sourcesOf("packages"), ...sourcesOf("examples")].flatMap((from) =>
  importsOf(readFileSync(join(ROOT, from), "utf8"))
    .map(({ name, runs }) => ({ from, to: targetOf(from, name), name, runs }))
    .filter(({ to }) => to),
);

const ownerOf = (file) => file.split("/").slice(0, 2).join("/");
const CROSSINGS = EDGES.map((edge) => ({ ...edge, from: ownerOf(edge.from), to: ownerOf(edge.to) })).filter(
  ({ from, to }) => from !== to,
);

function cyclesOf(edges) {
  const cycles = new Set();
  const done = new Set();
  const visit = (node, path) => {
    if (path.includes(node)) cycles.add([...path.slice(path.indexOf(node)), node].join(" -> "));
    else if (!done.has(node)) {
      for (const { from, to } of edges) if (from === node) visit(to, [...path, node]);
      done.add(node);
    }
  };
  for (const { from } of edges) visit(from, []);
  return [...cycles];
}

test("the checks see each form of import, and a cycle", () => {
  const imports = importsOf(`
    import "a"; import { type T, v } from "b"; export * from "c"; const load = () => import("d");
    import type { U } from "e"; import { type V } from "f"; export type { W } from "g"; type X = import("h").X;
    class Tool { @Subcommand(() => import("i")) child; }`);
  expect(imports.map(({ name, runs }) => (runs ? name.toUpperCase() : name)).join("")).toBe("ABCDefghi");
  expect(cyclesOf(["ab", "bc", "cb", "ac"].map(([from, to]) => ({ from, to })))).toEqual(["b -> c -> b"]);
  expect(EDGES.filter(({ to }) => !existsSync(join(ROOT, to!)))).toEqual([]);
});

test("source files have no run-time import cycle", () => {
  expect(cyclesOf(EDGES.filter(({ runs }) => runs))).toEqual([]);
});

test("workspaces have no cycle of any kind, and import each other by package name", () => {
  expect(cyclesOf(CROSSINGS)).toEqual([]);
  expect(CROSSINGS.filter(({ name }) => name.startsWith("."))).toEqual([]);
});

test.each(WORKSPACES)("the package.json of %s names exactly the workspaces that it imports", (workspace) => {
  const { dependencies = {} } = JSON.parse(readFileSync(join(ROOT, "packages", workspace, "package.json"), "utf8"));
  const imported = CROSSINGS.filter(({ from }) => from === `packages/${workspace}`);
  expect(new Set(Object.keys(dependencies).filter((name) => name.startsWith("@tagline/")))).toEqual(
    new Set(imported.map(({ to }) => to.replace("packages", "@tagline"))),
  );
});

test.each([
  ["core", ["messages"]],
  ["messages", []],
  ["schema", []],
])("%s imports only the workspaces %j", (workspace, allowed) => {
  const imported = CROSSINGS.filter(({ from }) => from === `packages/${workspace}`).map(({ to }) => to.split("/")[1]);
  expect([...new Set(imported)]).toEqual(allowed);
});

test.each(["plugins", "output", "log"])(
  "%s reaches a run only through its ctx, and does not load help",
  (workspace) => {
    const names = CROSSINGS.filter(({ from }) => from === `packages/${workspace}`).map(({ name }) => name);
    expect(names.length).toBeGreaterThan(0);
    expect(names.filter((name) => name === "@tagline/runtime" || name === "@tagline/help")).toEqual([]);
  },
);

test("a run loads no other workspace until it needs one", () => {
  const files = sourcesOf("packages").filter((file) => /^packages\/(core|runtime)\//.test(file));
  const staticImports = files.flatMap((file) => [
    ...readFileSync(join(ROOT, file), "utf8").matchAll(/^(?:import|export) (?!type )[^;]* from "@tagline\/(.*)";$/gm),
  ]);
  expect(new Set(staticImports.map(([, workspace]) => workspace))).toEqual(new Set(["core"]));
});

test("core lists its exports by name", () => {
  expect(readFileSync(join(ROOT, "packages/core/src/index.ts"), "utf8")).not.toContain("export *");
});

test("the runtime has no cycle even of types, and parsing knows nothing of running", () => {
  expect(cyclesOf(EDGES.filter(({ from }) => ownerOf(from) === "packages/runtime"))).toEqual([]);
  const fromParser = EDGES.filter(({ from }) => from.startsWith("packages/core/src/parse/"));
  expect(fromParser.length).toBeGreaterThan(0);
  expect(fromParser.filter(({ to }) => /stopper|context-internals|internal-hooks|runtime/.test(to!))).toEqual([]);
});

// What an editor shows for the built package, asked of TypeScript's language service.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { COMMAND_TAGS, GROUP_TAGS, OPTION_TAGS, SLOT_TAGS } from "@tagline/core";
import { project, ROOT } from "#support/processes";

const { exports: paths } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const ENTRIES = Object.keys(paths)
  .filter((path) => path !== "./package.json")
  .map((path) => `tagline${path.slice(1)}`);

const folder = project();
const file = join(folder, "main.ts");
const registry = ts.createDocumentRegistry();

/** An editor with one open file. */
function open(text, experimentalDecorators = true) {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], experimentalDecorators };
  const read = (name) => (name === file ? text : ts.sys.readFile(name));
  const host = {
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: (name) => (name === file ? text : "1"),
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ""),
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  };
  const service = ts.createLanguageService(host, registry);
  const docsAt = (position) => ts.displayPartsToString(service.getQuickInfoAtPosition(file, position)?.documentation);
  return { program: service.getProgram(), docsAt };
}

describe("the exports of every entry", () => {
  const { program } = open(ENTRIES.map((entry) => `import "${entry}";\n`).join(""));
  const checker = program.getTypeChecker();
  const exported = program.getSourceFile(file).statements.flatMap(({ moduleSpecifier }) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(moduleSpecifier)).map((alias) => ({
      entry: moduleSpecifier.text,
      name: alias.name,
      symbol: alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
    })),
  );
  const isOurs = (symbol) =>
    symbol.declarations?.some((node) => node.getSourceFile().fileName.includes("/dist/types/"));
  const ours = exported.filter(({ symbol }) => isOurs(symbol));
  const docs = (documented) => ts.displayPartsToString(documented.getDocumentationComment(checker));
  const signatures = (symbol) => checker.getTypeOfSymbol(symbol).getCallSignatures();

  test("explain themselves where they are imported", () => {
    const lines = ours.map(({ entry, name }, index) => `import type { ${name} as name${index} } from "${entry}";`);
    const text = lines.join("\n");
    const { docsAt } = open(text);
    expect(new Set(ours.map(({ entry }) => entry)).size).toBe(ENTRIES.length);
    expect(lines.filter((line) => !docsAt(text.indexOf(line) + "import type { ".length))).toEqual([]);
  });

  test("start each overload with the same sentence", () => {
    const openings = (symbol) => new Set(signatures(symbol).map((each) => docs(each).split(/\.(\s|$)/)[0]));
    expect(ours.filter(({ symbol }) => openings(symbol).size > 1).map(({ name }) => name)).toEqual([]);
  });

  test("have no example that JSDoc has cut short", () => {
    const KNOWN = ["example", "param", "returns", "throws", "deprecated", "see"];
    const isCut = ({ name, text }) => !KNOWN.includes(name) || !ts.displayPartsToString(text).trim();
    const tags = (symbol) => [symbol, ...signatures(symbol)].flatMap((each) => each.getJsDocTags(checker));
    expect(ours.filter(({ symbol }) => tags(symbol).some(isCut)).map(({ name }) => name)).toEqual([]);
  });

  test("explain each of their members", () => {
    const unexplained = ours
      .filter(({ symbol }) => symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class))
      .flatMap(({ name, symbol }) =>
        checker
          .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
          .filter((member) => isOurs(member) && !docs(member) && !member.name.startsWith("#"))
          .filter((member) => !(ts.getCombinedModifierFlags(member.declarations[0]) & ts.ModifierFlags.Private))
          .map((member) => `${name}.${member.name}`),
      );
    // The name of an error is JavaScript's own.
    expect(unexplained.filter((member) => !member.endsWith("Error.name"))).toEqual([]);
  });
});

/** Each place where tags are written, with `TAG` for one of them. */
const PLACES = [
  ["@Option({ TAG }) field = '';", OPTION_TAGS],
  ["@Option({ type: ['uint8'], TAG }) field!: number[];", { short: 0, required: 0, csv: 0 }],
  ["@Positional({ TAG }) field = '';", SLOT_TAGS],
  ["@Subcommand(Child, { TAG }) field?: Child;", COMMAND_TAGS],
  ["@Group(Inner, { TAG }) field!: Inner;", GROUP_TAGS],
  ["static field() { @Define({ TAG }) class Other extends Command {} }", COMMAND_TAGS],
  ["field = option({ TAG });", { ...OPTION_TAGS, default: 0 }],
  ["field = positional({ TAG });", { ...SLOT_TAGS, default: 0 }],
  ["field = callback({ TAG }, () => {});", OPTION_TAGS],
  ["field = subcommand(Child, { TAG });", COMMAND_TAGS],
  ["field = group(Inner, { TAG });", GROUP_TAGS],
  ["static field = define({ TAG });", COMMAND_TAGS],
];

test.each([
  ["legacy", true],
  ["standard", false],
])("every tag explains itself where it is written, under %s decorators", (_, isLegacy) => {
  const uses = PLACES.flatMap(([place, tags]) => Object.keys(tags).map((tag) => ({ place, tag })));
  let text = `import { Command, Define, Group, Option, Positional, Subcommand } from "tagline";
    import { callback, define, group, option, positional, subcommand } from "tagline";
    declare const value: any;
    class Child extends Command {}
    class Inner {}`;
  const positions = uses.map(({ place, tag }, index) => {
    const [before, after] = place.split("TAG");
    text += `\nclass Use${index} extends Command { ${before}`;
    const position = text.length;
    text += `${tag}: value${after} }`;
    return position;
  });
  const { docsAt } = open(text, isLegacy);
  expect(uses.filter((_use, index) => !docsAt(positions[index]))).toEqual([]);
});

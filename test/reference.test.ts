// Each list in the manual is compared, both ways, with the one that the code has. The tags are those of the tag table.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import {
  collect,
  COMMAND_TAGS,
  CONFIG_SETTINGS,
  GROUP_TAGS,
  OPTION_TAGS,
  SETTINGS,
  SLOT_TAGS,
  TYPES,
} from "@tagline/core";
import { ENGLISH } from "@tagline/messages";
import { createGrammar } from "@tagline/runtime";
import { Command, Group, Subcommand } from "tagline";
import { LogOptions } from "tagline/log";

import { ROOT } from "#support/processes";

const readPage = (name) => readFileSync(join(ROOT, "docs", name), "utf8");

/** The text under a heading, up to the next one. */
function section(page, heading) {
  const sections = readPage(page).split(/^#+ +/m);
  return sections.find((each) => each.startsWith(`${heading}\n`)) ?? "";
}

const codeSpans = (text) => [...text.matchAll(/`"?([^`"]+)"?`/g)].map((match) => match[1]);

/** The names that a section of the reference lists: those that are links in its list items. */
function listedUnder(heading) {
  const items = section("reference.md", heading).match(/^- .*/gm) ?? [];
  const labels = items.flatMap((item) => item.match(/\[`[^\]]+\]\(/g) ?? []);
  return labels.flatMap(codeSpans);
}

const files = ts.sys.readDirectory(join(ROOT, "packages"), [".ts"], [], ["*/src"]);
const { config } = ts.readConfigFile(join(ROOT, "tsconfig.base.json"), ts.sys.readFile);
const program = ts.createProgram(files, { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, types: [] });
const checker = program.getTypeChecker();

const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);

const ENTRIES = files
  .filter((file) => file.endsWith("/src/public.ts"))
  .map((file) => ({ name: `tagline/${file.split("/").at(-3)}`.replace("/runtime", ""), symbols: exportsOf(file) }));

function publicType(name) {
  const symbol = ENTRIES.flatMap(({ symbols }) => symbols).find((each) => each.name === name)!;
  return checker.getDeclaredTypeOfSymbol(symbol);
}

const keysOf = (name) => checker.getPropertiesOfType(publicType(name)).map((key) => key.name);

/** The strings in a literal type, or in a union of them. */
function literalsOf(type): string[] {
  if (type.isUnion()) return type.types.flatMap(literalsOf);
  if (!type.isStringLiteral()) throw new Error(`cannot list the values of ${checker.typeToString(type)}`);
  return [type.value];
}

const NODES: ts.Node[] = [];
function gather(node) {
  NODES.push(node);
  ts.forEachChild(node, gather);
}
for (const file of files) gather(program.getSourceFile(file));

function commandErrorKinds() {
  return NODES.filter(ts.isNewExpression)
    .filter((node) => node.expression.getText() === "CommandError")
    .flatMap(({ arguments: args }) => {
      const options = args?.[1] as ts.ObjectLiteralExpression | undefined;
      const kind = options?.properties.find((each) => each.name?.getText() === "kind") as ts.PropertyAssignment;
      // `{ kind }` passes on the kind of another error.
      if (kind && ts.isShorthandPropertyAssignment(kind)) return [];
      return kind ? literalsOf(checker.getTypeAtLocation(kind.initializer)) : "failed";
    });
}

class Child extends Command {}
class Parent extends Command {
  @Subcommand(Child) child?: Child;
}
class Logged extends Command {
  @Group(LogOptions) log!: LogOptions;
}
const { builtinOptions, builtinCommands } = createGrammar(Parent, { version: "1", config: true });
const spellingsOf = ({ longs, shorts }) => [...shorts.map((name) => `-${name}`), ...longs.map((name) => `--${name}`)];

const keysIn = (rules, test) => Object.keys(rules).filter(test);

const LISTS = {
  ...Object.fromEntries(ENTRIES.map(({ name, symbols }) => [`\`${name}\``, symbols.map((symbol) => symbol.name)])),
  "Options and positionals": keysIn(OPTION_TAGS, (tag) => tag in SLOT_TAGS),
  "Options only": keysIn(OPTION_TAGS, (tag) => !(tag in SLOT_TAGS)),
  "Positionals only": keysIn(SLOT_TAGS, (tag) => !(tag in OPTION_TAGS)),
  Commands: Object.keys(COMMAND_TAGS),
  Groups: Object.keys(GROUP_TAGS),
  Settings: Object.keys(SETTINGS),
  "Config settings": Object.keys(CONFIG_SETTINGS),
  "Theme roles": keysOf("Theme"),
  "Console settings": keysOf("ConsoleSettings").filter((key) => !(key in SETTINGS)),

  "`UsageError`": literalsOf(publicType("UsageErrorKind")),
  "`CommandError`": commandErrorKinds(),
  "Built-in options and commands": [
    ...[...builtinOptions, ...collect(Logged).options].flatMap(spellingsOf),
    ...builtinCommands.map(({ name }) => name),
  ],
  Variables: files.flatMap((file) => readFileSync(file, "utf8").match(/\bTAGLINE_[A-Z_]+/g) ?? []),
};

/** The files whose types only infer a field's or a message's type, so that no user has to name them. */
const FILES_WITH_STEPS = [
  "core/src/declare/decorators.ts",
  "core/src/declare/field-functions.ts",
  "core/src/declare/field-types.ts",
  "core/src/declare/inferred-types.ts",
  "ask/src/ask.ts",
  "ask/src/field-question.ts",
  "messages/src/index.ts",
];

describe("the public surface", () => {
  const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = new Set<ts.Symbol>(ENTRIES.flatMap(({ symbols }) => symbols.map(original)));
  const isOurs = (node) => files.includes(node.getSourceFile().fileName);

  test("every export has a doc comment", () => {
    const bare = [...exported].filter(
      (symbol) => symbol.declarations!.some(isOurs) && !symbol.getDocumentationComment(checker).length,
    );
    expect(bare.map(({ name }) => name)).toEqual([]);
  });

  test("every type that a public signature mentions can be imported, but for the steps in computing a type", () => {
    const mentioned = new Set(exported);
    const visit = (node) => {
      const isPrivate =
        ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ||
        (node.name && ts.isPrivateIdentifier(node.name));
      const isImplementation = node.body && checker.isImplementationOfOverload(node);
      if (isPrivate || isImplementation || ts.isBlock(node) || ts.isDecorator(node)) return;
      if (ts.getJSDocTags(node).some(({ tagName }) => tagName.text === "internal")) return;
      const name = node.typeName ?? (ts.isExpressionWithTypeArguments(node) && node.expression);
      const symbol = name && original(checker.getSymbolAtLocation(name));
      if (symbol && !(symbol.flags & ts.SymbolFlags.TypeParameter) && symbol.declarations?.some(isOurs))
        mentioned.add(symbol);
      ts.forEachChild(node, visit);
    };
    for (const symbol of mentioned) symbol.declarations!.filter(isOurs).forEach(visit);
    const isStep = ({ declarations: [node] }) =>
      FILES_WITH_STEPS.some((file) => node.getSourceFile().fileName.endsWith(file));
    expect(mentioned.size).toBeGreaterThan(exported.size);
    expect([...mentioned].filter((symbol) => !exported.has(symbol) && !isStep(symbol)).map(({ name }) => name)).toEqual(
      [],
    );
  });
});

test.each(Object.entries<string[]>(LISTS))(
  "%s: the reference links what the code has, and no more",
  (heading, names) => {
    expect(names).not.toEqual([]);
    expect(listedUnder(heading).sort()).toEqual([...new Set(names)].sort());
  },
);

test("the table of built-in types has each of them", () => {
  const firstCells = section("types.md", "Built-in types").match(/^\| `"[^|]+/gm) ?? [];
  expect(firstCells.flatMap(codeSpans).sort()).toEqual(Object.keys(TYPES).sort());
});

test("each message's key is in a family that the manual names", () => {
  const named = codeSpans(section("help.md", "Messages").split("come in families")[1]);
  const families = [...named.map((name) => name.replace(".*", "")), ...LISTS["`UsageError`"], ...commandErrorKinds()];
  expect(Object.keys(ENGLISH).filter((key) => !families.includes(key.split(".")[0]))).toEqual([]);
});

describe("the manual", () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

  test("has under 33,000 words as wc counts them, the tutorial and the recipes aside", () => {
    const counted = pages.filter((name) => name !== "tutorial.md" && name !== "recipes.md");
    const words = counted.flatMap((name) => readPage(name).match(/\S+/g) ?? []);
    expect(words.length).toBeLessThan(33_000);
  });

  test("has each of its pages in the README", () => {
    const readme = readFileSync(join(ROOT, "README.md"), "utf8");
    expect(pages.filter((name) => !readme.includes(`](docs/${name})`))).toEqual([]);
  });
});

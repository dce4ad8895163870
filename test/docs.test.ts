// Holds the manual to the built package. CONTRIBUTING.md gives the rules for a page.
import { chmodSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { anchorsOf, blocksOf, linksOf } from "#support/markdown";
import { bin, CLEAN_ENV, exec, project, ROOT, scratch } from "#support/processes";

const pagesIn = (folder) => readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });

const PAGES = [
  ...readdirSync(ROOT).filter((name) => name.endsWith(".md")),
  ...pagesIn("docs").flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : [])),
  ...pagesIn("examples").flatMap((name) => (/^[^/]+\/README\.md$/.test(name) ? [`examples/${name}`] : [])),
];

// The tutorial's blocks build on each other, so tutorial.test.ts follows them.
const SELF_CONTAINED = PAGES.filter((page) => page !== "docs/tutorial.md");

const fence = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n`;

/** A page with one of each fault, among things that are right. */
const FLAWED = join(
  scratch({
    "other.md": `# The \`--real\` one\n${fence("sh", "# Comment")}`,
    "flawed.md": [
      "# Top\n",
      "[a](gone.md) [b](other.md#comment) [c](#bottom) [d](other.md#the---real-one) [e](#top) `[f](code.md)`\n",
      fence("ts", "export const port: number = '80';"),
      fence("console", "$ orphan"),
      fence(
        "ts",
        `import { Command, run } from "tagline";
        await run(class extends Command { execute() { console.log("out"); console.error("err"); } }, { name: "say" });`,
      ),
      fence("console", "$ say\nout\nerr\n$ say\nout"),
    ].join(""),
  }),
  "flawed.md",
);

/** A page's blocks. Each one of code has a file, in a folder that it shares with the others of its page. */
function load(path, index) {
  const blocks = blocksOf(readFileSync(path, "utf8")).map((block) => {
    const extension = { ts: "ts", typescript: "ts", js: "js" }[block.language!];
    const name = /^\/\/ ([\w./-]+\.[tj]s)\n/.exec(block.code)?.[1] ?? `line-${block.line}.${extension}`;
    return { ...block, file: extension && `pages/${index}/${name}` };
  });
  return [path, blocks] as const;
}

const BLOCKS = new Map([...SELF_CONTAINED.map((page) => join(ROOT, page)), FLAWED].map(load));
const SOURCES = [...BLOCKS.values()].flat().filter(({ file }) => file);

let folder, diagnostics;
beforeAll(() => {
  const compilerOptions = {
    target: "ES2022",
    module: "NodeNext",
    types: ["node"],
    strict: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
  };
  const files = Object.fromEntries(SOURCES.map(({ file, code }) => [file, code]));
  folder = project({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) }, ["zod", "reflect-metadata"]);
  const { stdout, stderr } = exec(bin("tsc"), ["--pretty", "false"], { cwd: folder });
  diagnostics = `${stdout}${stderr}`.split(/\n(?! )/).filter(Boolean);
}, 120_000);

function compileFaults(path) {
  return BLOCKS.get(path)!.flatMap(({ file, line }) =>
    diagnostics
      .filter((text) => text.startsWith(`${file}(`))
      .map((text) => text.replace(/^.*?\((\d+),\d+\)/, (_, row) => `line ${line + Number(row)}`)),
  );
}

/** A folder for PATH that holds the block's program, under the name that it gives to `run`. */
function install({ code, file }) {
  const name = /\brun\([^]*?\bname: "([^"]+)"/.exec(code)?.[1];
  if (!name) return undefined;
  const script = join(folder, file.replace(/\.ts$/, ".js"));
  const tools = scratch({ [name]: `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n` });
  chmodSync(join(tools, name), 0o755);
  return tools;
}

function outputFaults(path) {
  const faults: string[] = [];
  let program;
  for (const block of BLOCKS.get(path)!) {
    if (block.language !== "console") {
      program = block.file && block;
      continue;
    }
    const tools = program && install(program);
    if (!tools || !block.code.startsWith("$ ")) {
      faults.push(`line ${block.line}: a console block starts with "$ ", after a program that gives run a name`);
      continue;
    }
    const cwd = scratch();
    const env = { ...CLEAN_ENV, HOME: cwd, PATH: `${tools}:${CLEAN_ENV.PATH}` };
    for (const step of block.code.split(/^\$ /m).slice(1)) {
      const [command, ...lines] = step.split("\n");
      const shown = lines.join("\n").trimEnd();
      const printed = exec("sh", ["-c", `exec 2>&1\n${command}`], { cwd, env }).stdout.trimEnd();
      if (printed !== shown) faults.push(`line ${block.line}: $ ${command}\nshows:\n${shown}\nprints:\n${printed}`);
    }
  }
  return faults;
}

function linkFaults(path) {
  return linksOf(readFileSync(path, "utf8")).flatMap(({ target, line }) => {
    if (/^[a-z]+:/.test(target)) return [];
    const [file, anchor] = target.split("#").map(decodeURIComponent);
    const goal = file ? resolve(dirname(path), file) : path;
    const escapes = path.startsWith(ROOT) && relative(ROOT, goal).startsWith("..");
    const exists = !escapes && existsSync(goal);
    const found = exists && (!anchor || !goal.endsWith(".md") || anchorsOf(readFileSync(goal, "utf8")).has(anchor));
    return found ? [] : [`line ${line}: ${target} leads nowhere`];
  });
}

describe.each(PAGES)("%s", (page) => {
  if (SELF_CONTAINED.includes(page)) {
    test("compiles", () => expect(compileFaults(join(ROOT, page))).toEqual([]));
    test("prints what it shows", () => expect(outputFaults(join(ROOT, page))).toEqual([]));
  }
  test("has no dead link", () => expect(linkFaults(join(ROOT, page))).toEqual([]));
});

test("no block hides another of the same name, and the compiler has no complaint outside the blocks", () => {
  const files = SOURCES.map(({ file }) => file);
  expect(files.filter((file, index) => files.indexOf(file) !== index)).toEqual([]);
  expect(diagnostics.filter((text) => !files.some((file) => text.startsWith(`${file}(`)))).toEqual([]);
});

test("each fault of a flawed page is found, and nothing else", () => {
  expect(compileFaults(FLAWED)).toEqual([expect.stringMatching(/^line 4: error TS2322/)]);
  expect(outputFaults(FLAWED)).toEqual([
    expect.stringMatching(/^line 6: a console block/),
    "line 13: $ say\nshows:\nout\nprints:\nout\nerr",
  ]);
  expect(linkFaults(FLAWED)).toEqual(
    ["gone.md", "other.md#comment", "#bottom"].map((target) => `line 2: ${target} leads nowhere`),
  );
});

// "forge", a program shaped as large real ones are: 20 topics of 10 commands, a file for each, a base class, an enum and
// constants in tags, and a library imported at the top of nine commands in ten.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeBaseline, measure } from "./measure.mjs";
import { bareNode, tsc, write } from "./project.mjs";

const upTo = (count) => [...Array(count).keys()];
const [TOPICS, COMMANDS] = [upTo(20), upTo(10)];

/** The lines that are timed. A topic's first command uses no library, and its second uses zod. */
export const LINES = {
  "A plain command": { argv: ["topic3", "cmd0", "abc"], output: "abc\n" },
  "With zod": { argv: ["topic3", "cmd1", "abc"], output: "abc\n" },
  "`--help`": { argv: ["--help"], output: "Work on topic 19" },
};

export const baseline = (node) => bareNode(node, 'process.stdout.write("abc\\n");', "abc\n");

const LIBRARIES = [
  { head: 'import { z } from "zod";', use: "z.string().parse(target)" },
  { head: 'import { stringify } from "yaml";', use: "stringify(target).trim()" },
  { head: 'import { parseCommandString } from "execa";', use: "parseCommandString(target)[0]" },
  { head: 'import semver from "semver";', use: "semver.valid(target) ?? target" },
];

/** What a command has in every framework: its imports, about 2 kB of its own logic, and the text that it prints. */
function workOf(topic, command) {
  const { head, use } = command ? LIBRARIES[(command - 1) % LIBRARIES.length] : { head: "", use: "target" };
  const steps = upTo(12).map(
    (step) => `export function step${step}(rows: string[]): string[] {
  return rows.filter((row) => !row.endsWith("${topic}/${command}/${step}")).map((row, at) => (at > ${100 + step} ? row.trimEnd() : row));
}`,
  );
  return {
    head: `${head}\nimport { LIMITS, State } from "../constants.js";\n${steps.join("\n")}\nconst STEPS = [${upTo(12).map((step) => `step${step}`)}];`,
    text: `STEPS.reduce((rows, step) => step(rows), [String(${use})]).join() + "\\n"`,
  };
}

const childrenOf = (topic) =>
  topic === undefined
    ? TOPICS.map((at) => ({ name: `topic${at}`, path: `./topic${at}/index.js`, description: `Work on topic ${at}` }))
    : COMMANDS.map((at) => ({ name: `cmd${at}`, path: `./cmd${at}.js`, description: `Do thing ${at}` }));

function tagline(isLazy) {
  const imports = (topic) =>
    (isLazy ? [] : childrenOf(topic))
      .map(({ name, path }) => `import ${name.toUpperCase()} from "${path}";`)
      .join("\n");
  const fields = (topic) =>
    childrenOf(topic)
      .map(({ name, path, description }) =>
        isLazy
          ? `@Subcommand(() => import("${path}"), { description: "${description}" }) ${name}?: Command;`
          : `@Subcommand(${name.toUpperCase()}) ${name}?: ${name.toUpperCase()};`,
      )
      .join("\n");
  const main = (head, settings) => `import { type Command, run, Subcommand } from "tagline";
${head}import { Globals } from "./base.js";
${imports()}
class Forge extends Globals { ${fields()} }
await run(Forge, { name: "forge", version: "1.0.0"${settings} });`;
  return {
    files: {
      "main.ts": main("", ""),
      "plugins.ts": main(
        'import { argFiles, externalCommands, packagePlugins, userAliases } from "tagline/plugins";\n',
        ", config: true, plugins: [externalCommands(), userAliases(), argFiles(), packagePlugins([])]",
      ),
      "config.ts": main("", ", config: true"),
      "base.ts": `import { Command, Option } from "tagline";
export abstract class Globals extends Command { @Option({ short: "v", description: "Say more" }) verbose = false; }
export abstract class Base extends Command {
  @Option({ short: "R", type: "string", env: "FORGE_REPO", description: "Repository" }) repo?: string;
  protected get verbose(): boolean { return this.ctx.parent(Globals).verbose; }
}`,
    },
    topic: (topic) => `import { Command, Define, Subcommand } from "tagline";
${imports(topic)}
@Define({ description: "Work on topic ${topic}" })
export default class Topic${topic} extends Command { ${fields(topic)} }`,
    command: (command, { head, text }) => `import { Define, Option, Positional } from "tagline";
import { Base } from "../base.js";
${head}
@Define({ description: "Do thing ${command}" })
export default class Cmd${command} extends Base {
  @Option({ short: "s", choices: Object.values(State), description: "Filter by state" }) state: State = State.Open;
  @Option({ short: "L", type: "uint16", max: LIMITS.most, description: "How many" }) limit = LIMITS.page;
  @Option({ type: ["string"], complete: () => ["bug", "docs"], description: "Filter by label" }) label!: string[];
  @Positional({ type: "string", required: true, description: "What to work on" }) target!: string;
  execute(): void {
    const { target } = this;
    if (this.verbose) this.ctx.stderr.write("working\\n");
    this.ctx.stdout.write(${text});
  }
}`,
  };
}

const cittyChildren = (topic) =>
  childrenOf(topic).map(({ name, path }) => `${name}: () => import("${path}").then((all) => all.default)`);

const citty = {
  files: {
    "main.ts": `import { defineCommand, runMain } from "citty";
void runMain(defineCommand({ meta: { name: "forge", version: "1.0.0" }, subCommands: { ${cittyChildren()} } }));`,
  },
  topic: (topic) => `import { defineCommand } from "citty";
export default defineCommand({ meta: { description: "Work on topic ${topic}" }, subCommands: { ${cittyChildren(topic)} } });`,
  command: (command, { head, text }) => `import { defineCommand } from "citty";
${head}
export default defineCommand({
  meta: { description: "Do thing ${command}" },
  args: {
    repo: { type: "string", alias: "R", description: "Repository" },
    state: { type: "enum", alias: "s", options: Object.values(State), default: State.Open, description: "Filter by state" },
    limit: { type: "string", alias: "L", default: String(LIMITS.page), description: "How many" },
    label: { type: "string", description: "Filter by label" },
    target: { type: "positional", required: true, description: "What to work on" },
  },
  run({ args: { target } }) { process.stdout.write(${text}); },
});`,
};

const FORMS = { lazy: tagline(true), eager: tagline(false), citty };

/** Writes the program in one form, as a project whose tsc compiles src/ to out/, and returns its folder. */
export function writeWorkload(form) {
  const { files, topic, command } = FORMS[form];
  const sources = {
    ...files,
    "constants.ts":
      'export enum State { Open = "open", Closed = "closed", All = "all" }\nexport const LIMITS = { page: 30, most: 1000 };',
  };
  for (const t of TOPICS) {
    sources[`topic${t}/index.ts`] = topic(t);
    for (const c of COMMANDS) sources[`topic${t}/cmd${c}.ts`] = command(c, workOf(t, c));
  }
  write(`${form}/src`, sources);
  const compilerOptions = {
    ...{ target: "es2022", module: "nodenext", types: ["node"], rootDir: "src", outDir: "out" },
    ...{ strict: true, skipLibCheck: true, experimentalDecorators: true },
  };
  return write(form, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
  });
}

/** The same, with out/ written. A build from there does not wait for tsc. */
export async function compiledWorkload(form) {
  const folder = writeWorkload(form);
  if (!existsSync(join(folder, "out"))) await tsc(folder, "--noCheck");
  return folder;
}

/** Times each line on each row's `start`. Returns what bare Node took, and for each row a cell for each line. */
export function measureLines(node, rows, rounds) {
  const programs = Object.entries(rows).flatMap(([name, { start, isFirstRun }]) =>
    Object.values(LINES).map(({ argv, output }) => ({ name, line: [...start, ...argv], output, isFirstRun })),
  );
  const { baseline: bare, results } = measure([baseline(node), ...programs], rounds);
  const cells = (name) =>
    results.filter((each) => each.name === name).map(({ time, memory }) => `${time.toFixed(2)} (${memory.toFixed(2)})`);
  return { bare: describeBaseline(bare), rows: Object.keys(rows).map((name) => [name, ...cells(name)]) };
}

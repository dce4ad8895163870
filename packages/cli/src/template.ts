// The files of a project from `tagline new`.
import { PACKAGE } from "./installation.js";

export interface Project {
  readonly name: string;
  /** Where it takes tagline from, as package.json spells it. */
  readonly dependency: string;
  readonly decorators: boolean;
  /** Whether its scripts run the source with tsx, and not with Node alone. */
  readonly usesTsx: boolean;
}

/** pnpm fails an install until it is told what to do with each install script, and reads that only from this file. */
export const PNPM_SETTINGS = `# Only pnpm reads this file. esbuild, which tsx uses, works without its install script.
packages: []
allowBuilds:
  esbuild: false
`;

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function packageJson({ name, dependency, usesTsx }: Project): string {
  const runner = usesTsx ? "tsx" : "node";
  const range = (tool: string): string | undefined => PACKAGE.devDependencies?.[tool];
  return json({
    name,
    version: "0.1.0",
    private: true,
    type: "module",
    engines: PACKAGE.engines,
    bin: { [name]: `dist/${name}` },
    man: [`dist/man/${name}.1`],
    files: ["dist"],
    scripts: {
      start: `${runner} src/main.ts`,
      test: `tsc && ${runner} --test test/root.test.ts`,
      build: "tagline build src/main.ts --split",
      prepack: "npm run build",
    },
    devDependencies: {
      // The types of this Node, or of the one before while they are not yet out.
      "@types/node": `<=${parseInt(process.versions.node)}`,
      rolldown: range("rolldown"),
      tagline: dependency,
      tsx: usesTsx ? range("tsx") : undefined,
      typescript: range("typescript"),
    },
  });
}

/** With these, the compiler refuses whatever Node could not run by stripping types. */
const STRIPPABLE = { allowImportingTsExtensions: true, erasableSyntaxOnly: true, verbatimModuleSyntax: true };

function tsconfig({ decorators }: Project): string {
  return json({
    compilerOptions: {
      target: "ES2022",
      module: "NodeNext",
      types: ["node"],
      strict: true,
      ...(decorators ? { experimentalDecorators: true } : STRIPPABLE),
      resolveJsonModule: true,
      skipLibCheck: true,
      noEmit: true,
    },
    include: ["src", "test"],
  });
}

function readme({ name }: Project): string {
  return `# ${name}

\`\`\`sh
${name} Ada --shout
${name} --completion install   # sets up TAB in your shell
\`\`\`

## Developing

\`\`\`sh
npm install
npm start -- --help   # run from the source
npm test
npm run build         # writes dist/${name}, its parts, its completions and its man page
\`\`\`
`;
}

function rootCommand({ name, decorators }: Project): string {
  const tags = `{ description: "Greet someone", examples: ["${name} Ada --shout"] }`;
  const execute = `  execute() {
    const greeting = \`Hello, \${this.name}!\\n\`;
    this.ctx.stdout.write(this.shout ? greeting.toUpperCase() : greeting);
  }`;
  if (decorators) {
    return `import { Command, Define, Option, Positional } from "tagline";

@Define(${tags})
export class Root extends Command {
  @Option({ short: "s", description: "Use capitals" }) shout = false;
  @Positional({ description: "Who to greet" }) name = "world";

${execute}
}
`;
  }
  return `import { Command, define, option, positional } from "tagline";

export class Root extends Command {
  static tags = define(${tags});

  shout = option({ short: "s", type: "boolean", description: "Use capitals" });
  name = positional({ default: "world", description: "Who to greet" });

${execute}
}
`;
}

/** The files of a new project, by path. */
export function projectFiles(project: Project): Record<string, string> {
  // Node finds a module only by its real name.
  const extension = project.decorators ? "js" : "ts";
  return {
    "package.json": packageJson(project),
    "tsconfig.json": tsconfig(project),
    ".gitignore": "node_modules/\n/dist/\n/*.tgz\n/.pnp.*\n/.yarn/\n",
    "README.md": readme(project),
    "src/main.ts": `import { run } from "tagline";
import { Root } from "./root.${extension}";
import { settings } from "./settings.${extension}";

await run(Root, settings);
`,
    "src/settings.ts": `import type { Settings } from "tagline";
import pkg from "../package.json" with { type: "json" };

export const settings: Settings = { name: "${project.name}", version: pkg.version };
`,
    "src/root.ts": rootCommand(project),
    "test/root.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { check, invoke } from "tagline/testing";
import { Root } from "../src/root.${extension}";
import { settings } from "../src/settings.${extension}";

test("greets by name", async () => {
  const { stdout } = await invoke(Root, ["Ada", "--shout"], { settings });
  assert.equal(stdout, "HELLO, ADA!\\n");
});

test("every command is well defined, and its examples parse", async () => {
  assert.deepEqual(await check(Root, settings), []);
});
`,
  };
}

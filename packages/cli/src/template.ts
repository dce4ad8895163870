import { PACKAGE } from "./installation.js";

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** pnpm fails an install until it is told what to do with each install script, and reads that only from this file. */
export const PNPM_SETTINGS = `# Only pnpm reads this file. esbuild works without its install script.
packages: []
allowBuilds:
  esbuild: false
`;

/** The files of a new project, by path. `dependency` is where it takes tagline from. */
export function projectFiles(name: string, dependency: string): Record<string, string> {
  const tools = ["esbuild", "tsx", "typescript"].map((tool) => [tool, PACKAGE.devDependencies?.[tool]]);
  // The types of this Node, or of the one before while they are not yet out.
  const nodeTypes = `<=${parseInt(process.versions.node)}`;
  return {
    "package.json": json({
      name,
      version: "0.1.0",
      private: true,
      type: "module",
      engines: PACKAGE.engines,
      bin: { [name]: `dist/${name}` },
      files: ["dist"],
      scripts: {
        start: "tsx src/main.ts",
        test: "tsc && tsx --test test/root.test.ts",
        build: "tagline build src/main.ts --split",
        prepack: "npm run build",
      },
      devDependencies: { "@types/node": nodeTypes, ...Object.fromEntries(tools), tagline: dependency },
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "NodeNext",
        types: ["node"],
        strict: true,
        experimentalDecorators: true,
        resolveJsonModule: true,
        skipLibCheck: true,
        noEmit: true,
      },
      include: ["src", "test"],
    }),
    ".gitignore": "node_modules/\n/dist/\n/*.tgz\n/.pnp.*\n/.yarn/\n",
    "README.md": `# ${name}

\`\`\`sh
${name} Ada --shout
\`\`\`

## Developing

\`\`\`sh
npm install
npm start -- --help   # run from the source
npm test
npm run build         # writes dist/${name}, its parts, its completions and its man page
\`\`\`
`,
    "src/main.ts": `import { run } from "tagline";
import pkg from "../package.json" with { type: "json" };
import { Root } from "./root.js";

await run(Root, { name: "${name}", version: pkg.version });
`,
    "src/root.ts": `import { Command, Define, Option, Positional } from "tagline";

@Define({ description: "Greet someone", examples: ["${name} Ada --shout"] })
export class Root extends Command {
  @Option({ short: "s", description: "Use capitals" }) shout = false;
  @Positional({ description: "Who to greet" }) name = "world";

  execute() {
    const greeting = \`Hello, \${this.name}!\\n\`;
    this.ctx.stdout.write(this.shout ? greeting.toUpperCase() : greeting);
  }
}
`,
    "test/root.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { check, invoke } from "tagline/testing";
import { Root } from "../src/root.js";

test("greets by name", async () => {
  const { stdout } = await invoke(Root, ["Ada", "--shout"]);
  assert.equal(stdout, "HELLO, ADA!\\n");
});

test("every command is well defined, and its examples parse", async () => {
  assert.deepEqual(await check(Root, { name: "${name}" }), []);
});
`,
  };
}

// The steps of a release, against a registry on loopback: published under a scope, and installed by the alias `tagline`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratch } from "#support/processes";
import { sh } from "#support/npm";

jest.setTimeout(300_000);

let registry;
let settings;
beforeAll(async () => {
  registry = spawn(process.execPath, [join(ROOT, "test/support/registry.mjs")], { stdio: ["pipe", "pipe", "inherit"] });
  const [port] = await once(registry.stdout, "data");
  const address = `//127.0.0.1:${Number(port)}/`;
  settings = `@acme:registry=http:${address}\n${address}:_authToken=none\nprefer-offline=true\n`;

  const release = scratch({ ".npmrc": settings });
  for (const name of ["dist", "package.json", "README.md", "LICENSE"]) {
    cpSync(join(ROOT, name), join(release, name), { recursive: true });
  }
  // dist/ is built already.
  sh(release, "npm pkg set name=@acme/tagline && npm publish --access public --ignore-scripts");
});
afterAll(() => registry.stdin.end());

test("every entry loads, and a new project tests, builds and runs", () => {
  const folder = scratch({ ".npmrc": settings, "package.json": "{}" });
  expect(sh(folder, "npm install tagline@npm:@acme/tagline 2>&1")).not.toMatch(/warn/i);
  const { exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const entries = Object.keys(exports).filter((entry) => entry !== "./package.json");
  const checks = entries.map((entry) => `Object.keys(await import("tagline${entry.slice(1)}")).length > 0`);
  writeFileSync(join(folder, "entries.mjs"), `console.log([${checks}].every(Boolean));`);
  expect(sh(folder, "node entries.mjs")).toBe("true\n");

  sh(folder, "node_modules/.bin/tagline new hello");
  const cwd = join(folder, "hello");
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  expect({ ...dependencies, ...devDependencies }.tagline).toMatch(/^npm:@acme\/tagline@/);
  writeFileSync(join(cwd, ".npmrc"), settings);
  sh(cwd, "npm install && npm test && npm run build");
  // The built program needs nothing that is installed.
  sh(cwd, "rm -r node_modules ../node_modules");
  const { bin } = JSON.parse(readFileSync(join(cwd, "package.json"), "utf8"));
  expect(sh(cwd, `node ${Object.values(bin)[0]} Ada`)).toBe("Hello, Ada!\n");
});

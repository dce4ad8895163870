// Installs the packed package in an empty folder, and runs a small program on it. It needs only Node and npm, so it
// runs on every system. Build first.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PROGRAM = `
import { Command, option, positional, run } from "tagline";
import { configCommands } from "tagline/config";

class Greet extends Command {
  greeting = option({ default: "Hello" });
  name = positional({ default: "world" });
  execute() {
    console.log(this.greeting + ", " + this.name);
  }
}
await run(Greet, { name: "greet", config: true, plugins: [configCommands()] });
`;

const cwd = mkdtempSync(join(tmpdir(), "tagline-"));
try {
  execSync(`npm pack --silent --ignore-scripts --pack-destination "${cwd}"`, { cwd: join(import.meta.dirname, "..") });
  const [tarball] = readdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  writeFileSync(join(cwd, "main.js"), PROGRAM);
  execSync(`npm install --silent --prefer-offline ./${tarball}`, { cwd });

  const env = { ...process.env, XDG_CONFIG_HOME: join(cwd, "config") };
  const greet = (...args) => spawnSync(process.execPath, ["main.js", ...args], { cwd, env, encoding: "utf8" });
  assert.equal(greet("Ada").stdout, "Hello, Ada\n");
  assert.equal(greet("--bogus").status, 2);
  assert.match(greet("--help").stdout, /^Usage: greet /);
  assert.equal(greet("config", "set", "greeting", "Grüß dich").status, 0);
  assert.equal(greet("Ada").stdout, "Grüß dich, Ada\n");
  console.log("The packed package works.");
} finally {
  rmSync(cwd, { recursive: true, force: true });
}

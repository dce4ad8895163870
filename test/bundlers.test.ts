// A user's own bundler gets ES modules, and leaves what tagline loads late in chunks of its own.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bin, describeWith, project, succeed } from "#support/processes";

const MAIN = `
  import { Command, option, run } from "tagline";
  class Tool extends Command { port = option({ default: 80 }); execute() { console.log(this.port); } }
  await run(Tool, { name: "tool", config: true });`;

function expectSplit(command, args, runtime = "node") {
  const cwd = project({ "main.js": MAIN, "c.yaml": "port: 81" });
  succeed(command, [...args, "main.js"], { cwd });
  rmSync(join(cwd, "node_modules"), { recursive: true });
  const withYaml = readdirSync(join(cwd, "out")).filter((file) =>
    readFileSync(join(cwd, "out", file), "utf8").includes("tag:yaml.org,2002:timestamp"),
  );
  expect(withYaml).toEqual([expect.stringContaining("yaml")]);
  expect(succeed(runtime, ["out/main.js", "--config=c.yaml"], { cwd })).toBe("81\n");
  rmSync(join(cwd, "out", withYaml[0]));
  expect(succeed(runtime, ["out/main.js", "--help"], { cwd })).toContain("Usage: tool");
}

test.each([
  ["esbuild", "--bundle --splitting --format=esm --platform=node --outdir=out"],
  ["rolldown", "--platform=node --dir=out"],
])("%s", (name, flags) => expectSplit(bin(name), flags.split(" ")));

describeWith("bun")("Bun", () => {
  test("bun build", () => expectSplit("bun", ["build", "--splitting", "--target=bun", "--outdir=out"], "bun"));
});

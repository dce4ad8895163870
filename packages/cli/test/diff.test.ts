import { join } from "node:path";
import { exec, project, ROOT } from "#support/processes";
import { tagline } from "./cli.js";

test("the command takes manifests, stdin and entry files, and its exit code is the verdict", () => {
  const source = (tags) => `
    import { Command, Option, run } from "tagline";
    class Tool extends Command { @Option(${tags}) port = 80; execute() { throw new Error("it ran"); } }
    await run(Tool);`;
  const cwd = project({ "old.ts": source('{ short: "p" }'), "new.ts": source(""), "broken.ts": "export {};" });
  const stored = tagline(cwd, "docs", "old.ts", "--json").stdout;
  const diff = (input, next) => exec("node", [join(ROOT, "dist/tagline.cjs"), "diff", "-", next], { cwd, input });
  expect(diff(stored, "new.ts")).toMatchObject({
    status: 1,
    stdout: 'Breaking:\n  tool --port: "-p" no longer works\n',
  });
  expect(diff(Buffer.from(`\ufeff${stored}`, "utf16le"), "old.ts")).toMatchObject({
    status: 0,
    stdout: "No change to the command line.\n",
  });
  expect(diff(stored, "broken.ts")).toMatchObject({ status: 2, stderr: expect.stringContaining("broken.ts: ") });
});

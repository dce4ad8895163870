import { join } from "node:path";
import { exec, project, ROOT } from "#support/processes";
import { tagline } from "./cli.js";

test("the command takes manifests, stdin and entry files, and its exit code is the verdict", () => {
  const source = (tags) => `
    import { Command, option, run } from "tagline";
    class Tool extends Command { port = option({ default: 80, ${tags} }); execute() { throw new Error("it ran"); } }
    await run(Tool);`;
  const cwd = project({ "old.js": source('short: "p"'), "new.js": source(""), "broken.js": "export {};" });
  const stored = tagline(cwd, "docs", "old.js", "--json").stdout;
  const diff = (input, next) => exec("node", [join(ROOT, "dist/tagline.cjs"), "diff", "-", next], { cwd, input });
  expect(diff(stored, "new.js")).toMatchObject({
    status: 1,
    stdout: 'Breaking:\n  tool --port: "-p" no longer works\n',
  });
  expect(diff(Buffer.from(`\ufeff${stored}`, "utf16le"), "old.js")).toMatchObject({
    status: 0,
    stdout: "No change to the command line.\n",
  });
  expect(diff(stored, "broken.js")).toMatchObject({ status: 2, stderr: expect.stringContaining("broken.js: ") });
});

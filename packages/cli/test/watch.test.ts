import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CLEAN_ENV, project, ROOT, succeed } from "#support/processes";

test("--watch builds after each change, and outlives a failure", async () => {
  const cwd = project({
    "src/main.js": `
      import { Command, run } from "tagline";
      import word from "./lib/word.js";
      await run(class Tool extends Command { execute() { console.log(word); } });`,
    "src/lib/word.js": 'export default "one";',
  });
  const child = spawn("node", [join(ROOT, "dist/tagline.cjs"), "build", "src/main.js", "--watch"], {
    cwd,
    env: CLEAN_ENV,
  });
  const [out, errors] = [child.stdout, child.stderr].map((input) => createInterface({ input })[Symbol.asyncIterator]());
  try {
    expect((await out.next()).value).toMatch(/^Built/);
    writeFileSync(join(cwd, "src/lib/word.js"), "export default ((");
    expect((await errors.next()).value).toBe("error: the program cannot be bundled");
    expect(succeed("dist/tool", [], { cwd })).toBe("one\n");
    writeFileSync(join(cwd, "src/lib/word.js"), 'export default "two";');
    expect((await out.next()).value).toMatch(/^Built/);
    expect(succeed("dist/tool", [], { cwd })).toBe("two\n");
  } finally {
    child.kill("SIGINT");
  }
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
}, 120_000);

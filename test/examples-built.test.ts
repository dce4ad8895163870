import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS, EXAMPLES } from "#support/examples";
import { CLEAN_ENV, exec, ROOT, scratch, succeed } from "#support/processes";

test.each(EXAMPLES)("%s builds as its README says, and runs away from the repo", (name) => {
  const [out, cwd] = [scratch(), scratch()];
  succeed("node", ["dist/tagline.cjs", "build", `examples/${name}/src/main.ts`, "--out", out], { cwd: ROOT });
  copyFileSync(join(out, name), join(cwd, name));
  const [line, output] = COMMANDS[name];
  expect(exec(join(cwd, name), line.split(" "), { cwd, env: { ...CLEAN_ENV, HOME: cwd } })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(output),
    stderr: "",
  });
});

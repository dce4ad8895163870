import { CLEAN_ENV, project, succeed } from "#support/processes";

const cwd = project({
  "tool.cjs": `
    const { Command, run } = require("tagline");
    class Tool extends Command {
      execute() {
        const files = Object.keys(require.cache).map((path) => require("node:path").basename(path));
        console.log(files.filter((name) => /^(config|prompt|lib-)/.test(name)).join());
      }
    }
    run(Tool, { name: "tool", config: true });`,
  "c.ini": "",
  "c.toml": "",
});

test.each([
  [[], ""],
  [["--config", "c.ini"], "config.cjs"],
  [["--config", "c.toml"], "config.cjs,lib-smol-toml.cjs"],
])("%j loads only the readers it needs", (argv, loaded) => {
  expect(succeed("node", ["tool.cjs", ...argv], { cwd, env: { ...CLEAN_ENV, HOME: cwd } }).trim()).toBe(loaded);
});

import { exec, project } from "#support/processes";

const cwd = project({
  "main.js": `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    const vm = require("node:vm");
    const rejected = [];
    vm.Script = class extends vm.Script { constructor(...args) { super(...args); rejected.push(this.cachedDataRejected); } };
    if (process.argv[2]) Object.defineProperty(process, "version", { value: process.argv[2] });
    const { Command } = await import("tagline");
    const { invoke } = await import("tagline/testing");
    const { exitCode } = await invoke(class extends Command { execute() { return 7; } });
    console.log(JSON.stringify([rejected, exitCode, require("tagline").Command === Command]));`,
});

test.each([
  ["the Node that made it takes", ["main.js"], [false]],
  ["a Node with other flags refuses", ["--no-flush-bytecode", "main.js"], [true]],
  ["another Node does not read", ["main.js", "0.0"], []],
])("%s the code cache, and has one copy of each class", (_, args, rejected) => {
  expect(JSON.parse(exec("node", args, { cwd }).stdout)).toEqual([rejected, 7, true]);
});

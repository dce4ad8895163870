import { invoke } from "tagline/testing";
import { declare, refusal } from "./declare.js";

const echo = {
  define: { raw: true },
  execute(args) {
    this.ctx.stdout.write(args.join(" "));
  },
};
const options = { quiet: { type: "boolean", short: "q" } };
const Yarn = declare({ options, commands: { node: echo, add: { execute() {} } } });
const run = (Root, line) => invoke(Root, line.split(" "), { settings: { name: "yarn", version: "1" } });

test.each(["--help", "-- -q --", "-q add --version", "--completion bash", "@file help"])("node %s", async (words) => {
  expect(await run(Yarn, `-q node ${words}`)).toMatchObject({ exitCode: 0, stdout: words });
});

test("its help is still within reach", async () => {
  expect((await run(Yarn, "help node")).stdout).toContain("Usage: yarn node");
  expect((await run(Yarn, "--help node")).stdout).toContain("Usage: yarn node");
});

test("the root and a default command can be raw", async () => {
  expect((await run(declare(echo), "-- --help")).stdout).toBe("-- --help");
  const Tool = declare({ options, commands: { node: { ...echo, tags: { default: true } }, add: {} } });
  expect((await run(Tool, "-q -e add -q")).stdout).toBe("-e add -q");
  expect((await run(Tool, "-- add")).stdout).toBe("add");
});

test("a slot would never be filled", async () => {
  expect(await refusal(declare({ ...echo, slots: { file: { type: "string" } } }), "")).toContain("remove this field");
});

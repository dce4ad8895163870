// What `requires` and `conflicts` name means the same to the parser and to help.
import { generate } from "tagline";
import { declare, parse, refusal } from "./declare.js";

const flag = { type: "boolean" };

test("-x is the short name and --x the long one, where both exist", async () => {
  const Tool = declare({
    options: {
      horizontal: { ...flag, long: "x" },
      extract: { ...flag, short: "x" },
      deep: { ...flag, requires: ["-x"] },
      wide: { ...flag, requires: ["--x"] },
    },
  });
  expect(await parse(Tool, "--deep -x")).toMatchObject({ deep: true });
  expect(await refusal(Tool, "--deep --x")).toBe("missing-option: --deep also needs --extract");
  expect(await refusal(Tool, "--wide -x")).toBe("missing-option: --wide also needs --x");
  expect(await generate(Tool).help()).toMatch(/--deep +\[needs: --extract\]\n.*--wide +\[needs: --x\]/);
});

test("a parent's local option can be named", async () => {
  const child = { options: { deep: { ...flag, requires: ["--root"] } }, execute() {} };
  const Tool = declare({ options: { root: { ...flag, local: true } }, commands: { child } });
  expect(await parse(Tool, "--root child --deep")).toMatchObject({ child: { deep: true } });
  expect(await refusal(Tool, "child --deep")).toBe("missing-option: --deep also needs --root");
  expect(await generate(Tool).help("child")).toMatch(/--deep +\[needs: --root\]/);
});

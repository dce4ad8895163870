// The two checks that tagline offers a tool's CI, on tagline itself.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { generate } from "tagline";
import { manifest } from "tagline/manifest";
import { EXAMPLES } from "#support/examples";
import { ROOT, scratch } from "#support/processes";
import { Tagline } from "../packages/cli/src/main.js";
import { tagline } from "../packages/cli/test/cli.js";

test("no line of the released tagline command breaks", async () => {
  const current = await manifest(generate(Tagline, { name: "tagline", version: "next" }));
  const folder = scratch({ "current.json": JSON.stringify(current) });
  expect(tagline(folder, "diff", join(ROOT, "api/tagline.manifest.json"), "current.json")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^(Compatible|No change)/),
  });
});

const DOCUMENTED = EXAMPLES.filter((name) => existsSync(join(ROOT, "examples", name, "README.md")));

test.each(DOCUMENTED)("the command lines in the README of %s parse", (name) => {
  const result = tagline(ROOT, "docs", `examples/${name}/src/main.ts`, "--verify", `examples/${name}/README.md`);
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/^\d+ command lines? parsed/), stderr: "" });
});

import { expectGolden } from "#support/golden";
import { manPages, markdown } from "../src/index.js";
import { AWKWARD, grammarWith, ship } from "./programs.js";

test("a page per visible command, with clashing names kept apart", () => {
  const pages = manPages(grammarWith(AWKWARD), "1900000000");
  expect(Object.keys(pages)).toEqual([
    "man/tool.1",
    "man/tool-remote.1",
    "man/tool-remote-add.1",
    "man/tool-remote-add-1.1",
  ]);
  expectGolden("tool-remote-add.1", pages["man/tool-remote-add.1"]);
});

test("the Markdown reference", () => expectGolden("tool.md", markdown(grammarWith(AWKWARD))));

test("a large tool's reference keeps lists and code, and has its topics", async () => {
  const pages = manPages(await ship(), "1900000000");
  expect(Object.keys(pages).filter((path) => !path.endsWith(".1"))).toEqual(["man/ship-environment.7"]);
  for (const name of ["ship.1", "ship-release-create.1", "ship-environment.7"])
    expectGolden(name, pages[`man/${name}`]);
  expectGolden("ship.md", markdown(await ship()));
});

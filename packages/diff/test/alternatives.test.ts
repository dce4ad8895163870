import { Command, generate, Group } from "tagline";
import { manifest } from "tagline/manifest";
import { declare } from "../../core/test/declare.js";
import { changesBetween } from "./changes.js";

const text = { type: "string" };
const needed = { ...text, required: true };
const file = { file: needed };
const url = { url: needed };

/** The manifest of a command whose one field has these alternatives, each given as its options. */
function withAlternatives(alternatives, required = false) {
  class Tool extends Command {}
  const classes = alternatives.map((options) => declare({ options }, class {}));
  Group(classes, { required })(Tool.prototype, "source");
  return manifest(generate(Tool));
}

test("the manifest says which alternative holds an option", async () => {
  const { command } = await withAlternatives([file, url], true);
  expect(command.options[1].alternatives).toEqual([{ field: "source", index: 1, required: true }]);
});

test.each([
  [[[file]], [[file, url]], ["+ tool --url: is new"]],
  [[[file], true], [[file, url], true], ["+ tool --url: is new"]],
  [[[file, url], true], [[url, file], true], []],
  [[[file]], [[file], true], ["! tool --file: is now required"]],
  [[[file], true], [[file]], ["+ tool --file: is no longer required"]],
  [[[file]], [[{ ...file, ...url }]], ["! tool --file: now needs --url", "+ tool --url: is new"]],
  [
    [[{ a: text, b: text }]],
    [[{ a: text }, { b: text }]],
    ["! tool --a: can no longer be used with --b", "! tool --b: can no longer be used with --a"],
  ],
])("%j to %j", async (old, now, expected) => {
  expect(changesBetween(await withAlternatives(...old), await withAlternatives(...now))).toEqual(expected);
});

import fc from "fast-check";
import { describeWith, exec, scratch, succeed } from "#support/processes";
import { manPages } from "../src/index.js";
import { AWKWARD, grammarWith, grammarWithOption, ship } from "./programs.js";

describeWith("mandoc")("mandoc", () => {
  test("finds nothing to warn of, whatever the descriptions hold", () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...".'\\\"\n\n\r\t -&#fB", "\0", "\ud800", "\n- ", "\n  1. ", "\n  ", "\n```\n", "\x1b[1m"),
        fc.string({ unit: "binary", maxLength: 1 }),
      ),
    });
    const files = [AWKWARD, ...fc.sample(text, { seed: 7, numRuns: 200 })].flatMap((each, index) =>
      Object.entries(manPages(grammarWith(each), undefined)).map(([path, page]) => [`${index}/${path}`, page]),
    );
    const lint = exec("mandoc", ["-Tlint", "-Wwarning", ...files.map(([path]) => path)], {
      cwd: scratch(Object.fromEntries(files)),
    });
    expect(lint).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("keeps the shape of lists and code", async () => {
    const input = manPages(await ship(), undefined)["man/ship-release-create.1"];
    // Bold is a letter, a backspace and the letter again.
    const shown = succeed("mandoc", ["-Tutf8"], { input }).replace(/.[\b]/g, "");
    expect(shown).toMatch(/^( +)targets:\n\1 {2}- name: linux {4}# a comment .* wide$/m);
    expect(shown).toMatch(/^( +)ship release create --title v1 \\\n\1 {2}--label/m);
    expect(shown).toMatch(/^( +)• on this machine .*\n\1 {2}\S/m);
  });

  test.each([30, 41, 47, 53, 78])("keeps the spaces of a default and of a choice, in %i columns", (width) => {
    const input = manPages(grammarWithOption({ initial: "    ", choices: ["    ", " ", "a  b"] }), undefined)[
      "man/demo.1"
    ];
    const shown = succeed("mandoc", ["-Tascii", `-Owidth=${width}`], { input });
    expect(shown).toMatch(/choices:\s+" {4}",\s+" ",\s+a {2}b\]\s+\[default:\s+" {4}"\]/);
  });

  test("shows text as text", () => {
    const input = manPages(grammarWith(AWKWARD), undefined)["man/tool-remote-add.1"];
    const shown = succeed("mandoc", ["-Tutf8"], { input });
    for (const line of AWKWARD.split("\n")) expect(shown).toContain(line.trim());
  });
});

import fc from "fast-check";
import { quoteWithin, splitLine } from "@tagline/words";
import { succeed } from "#support/processes";

const textOf = (characters) => fc.array(fc.constantFrom(...characters), { maxLength: 5 }).map((each) => each.join(""));
const ANY = [..."ab é😀\t\n'\"\\#$`*|;&<>(~="];
const piece = fc.oneof(
  textOf("ab é😀\t#=-/".match(/./gsu)),
  fc.constantFrom(...ANY).map((character) => `\\${character}`),
  textOf(ANY.filter((each) => each !== "'")).map((text) => `'${text}'`),
  textOf([..."ab \t\n'#*|;", ...ANY.map((each) => `\\${each}`)]).map((text) => `"${text}"`),
);
// A newline in a comment would end it, and start a command that is not ours.
const line = fc
  .array(piece, { maxLength: 8 })
  .map((pieces) => pieces.join(""))
  .filter((text) => !(/(^|[ \t\n])#/.test(text) && text.includes("\n")));

test("lines that hold only quoting split as sh splits them", () => {
  const lines = fc.sample(line, { seed: 7, numRuns: 3000 });
  const script = lines.map((text) => `show ${text}\n`).join("");
  const printed = succeed("sh", [], {
    input: `show() { for w; do printf '%s\\0' "$w"; done; printf '\\1'; }\n${script}`,
  });
  const expected = printed.split("\x01").map((words) => words.split("\0").slice(0, -1));
  expect(lines.map((text) => [text, splitLine(text).words.map((word) => word.text)])).toEqual(
    lines.map((text, at) => [text, expected[at]]),
  );
});

test("quoted text reads back as the rest of its word", () => {
  const property = fc.property(textOf(ANY), fc.constantFrom(undefined, "'", '"'), (text, open) => {
    const { words } = splitLine(`x${open ?? ""}${quoteWithin(text, open, "$")}${open ?? ""}`);
    expect(words.map((word) => word.text)).toEqual([`x${text}`]);
  });
  fc.assert(property, { seed: 7, numRuns: 1000 });
});

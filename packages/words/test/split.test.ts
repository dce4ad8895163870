import { splitLine } from "@tagline/words";

test.each([
  [`a  b\tc`, ["a", "b", "c"]],
  [`'a b'"c d"e\\ f`, ["a bc de f"]],
  [`"" ''`, ["", ""]],
  [`"a\\"b\\n\\$"`, ['a"b\\n$']],
  [`a#b # comment`, ["a#b"]],
  [`a\\\nb \\\n c`, ["ab", "c"]],
])("%j splits into %j", (line, words) => {
  expect(splitLine(line).words.map((word) => word.text)).toEqual(words);
  expect(splitLine(line).open).toBeUndefined();
});

test.each(["'", '"', "\\"])("a line that ends after %s is open", (mark) => {
  expect(splitLine(`a ${mark}`).open).toBe(mark);
});

import { createKeyQueue } from "../src/input/keys.js";

function strokesOf(chunks) {
  const queue = createKeyQueue();
  const strokes: unknown[] = [];
  for (const chunk of chunks) {
    queue.push(chunk);
    for (let stroke; (stroke = queue.next());) strokes.push(stroke.text ?? [stroke.key]);
  }
  return strokes;
}

test.each([
  ["every line ending is one Enter", ["a\r", "\nb\n\r"], ["a", ["\r"], "b", ["\r"], ["\r"]]],
  ["a key may come in pieces", ["\x1b", "[1;", "5Dx\x1bb\x1bOA"], [["\x1b[1;5D"], "x", ["\x1bb"], ["\x1bOA"]]],
  ["a stray Escape does not swallow Enter", ["\x1b", "\r"], [["\r"]]],
  ["a paste is text, tabs and all", ["\x1b[200~a\tb\r", "c\x03\x1b[201~\t"], ["a\tb", ["\r"], "c", ["\t"]]],
  ["a paste waits for its end", ["\x1b[200~a\r"], []],
])("%s", (_, chunks, strokes) => {
  expect(strokesOf(chunks)).toEqual(strokes);
});

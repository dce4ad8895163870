import fc from "fast-check";
import { createStore } from "../src/build/store.js";

test("whatever is stored reads back the same", () => {
  const piece = fc.constantFrom("*", "/", "\\", "\x01", ";", "1,2", "\n", "é", "$&", "a phrase that recurs, ");
  const texts = fc.array(
    fc.tuple(fc.constantFrom("keep", "pack", "share"), fc.string({ unit: piece, maxLength: 900, size: "max" })),
  );
  const property = fc.property(texts, (pairs) => {
    const store = createStore();
    const reads = pairs.map(([how, text]) => (how === "share" ? `$shared(${store.share(text)})` : store[how](text)));
    const read = new Function("builtin", `${store.print()} return [${reads}];`);
    expect(read(process.getBuiltinModule)).toEqual(pairs.map(([, text]) => text));
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});

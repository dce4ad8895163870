import { Readable } from "node:stream";
import { reasonFor } from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { decodeText, evenLineEnds, MOST_BYTES, readFileBytes, readStreamBytes } from "@tagline/text";

/** The reason and the line of what a function throws. */
async function refusal(work) {
  try {
    return await work();
  } catch (error) {
    return [createTranslator().render(reasonFor(error)), error.line];
  }
}

const TEXT = "a = é😀\r\nb\r";
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (each: string) => each.codePointAt(0)!).buffer);

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
  ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
  ["UTF-16BE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
])("%s gives the exact text, and the bytes stay as they were", (_, bytes) => {
  expect([decodeText(bytes), decodeText(bytes)]).toEqual([TEXT, TEXT]);
});

test.each([
  ["it is UTF-32", 1, utf32(`\ufeff${TEXT}`)],
  ["it is UTF-32", 1, utf32(TEXT).swap32()],
  ["it is UTF-7", 1, Buffer.from("+/v8-a")],
  ["a code page", 3, Buffer.from("a\r\nb\rcafé", "latin1")],
  ["a zero byte", 2, Buffer.from("ab\nc\0")],
])("a refusal says: %s", (reason, line, bytes) => {
  return expect(refusal(() => decodeText(bytes))).resolves.toEqual([expect.stringContaining(reason), line]);
});

test("line ends are evened", () => {
  expect(evenLineEnds("a\r\n\ufeffb\rc\n\x1a")).toBe("a\nb\nc\n");
});

test("what cannot be read has a plain reason", async () => {
  expect(await refusal(() => readFileBytes(`${__dirname}/none`))).toContain("no such file");
  expect(await refusal(() => readFileBytes(__dirname))).toContain("it is a directory");
  expect(await refusal(() => readFileBytes("/dev/zero"))).toContain("it is larger than 10 MB");
  const full = Buffer.alloc(MOST_BYTES - 2);
  expect((await readStreamBytes(Readable.from([full, "é"]))).length).toBe(MOST_BYTES);
  expect(await refusal(() => readStreamBytes(Readable.from([full, "éa"])))).toContain("it is larger than 10 MB");
});

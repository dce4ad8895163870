import { Readable } from "node:stream";
import { decodeText, evenLineEnds, MOST_BYTES, readFileBytes, readStreamBytes } from "@tagline/text";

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
  expect(() => decodeText(bytes)).toThrow(expect.objectContaining({ message: expect.stringContaining(reason), line }));
});

test("line ends are evened", () => {
  expect(evenLineEnds("a\r\n\ufeffb\rc\n\x1a")).toBe("a\nb\nc\n");
});

test("what cannot be read has a plain reason", async () => {
  expect(() => readFileBytes(`${__dirname}/none`)).toThrow(/^no such file$/);
  expect(() => readFileBytes(__dirname)).toThrow("it is a directory");
  expect(() => readFileBytes("/dev/zero")).toThrow("it is larger than 10 MB");
  const full = Buffer.alloc(MOST_BYTES - 2);
  expect((await readStreamBytes(Readable.from([full, "é"]))).length).toBe(MOST_BYTES);
  await expect(readStreamBytes(Readable.from([full, "éa"]))).rejects.toThrow("it is larger than 10 MB");
});

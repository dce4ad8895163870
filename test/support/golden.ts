import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Compares text with golden/<name> beside the test. `UPDATE_GOLDEN=1` rewrites the file instead. */
export function expectGolden(name, text) {
  const path = join(dirname(expect.getState().testPath!), "golden", name);
  if (process.env.UPDATE_GOLDEN) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  expect(text).toBe(readFileSync(path, "utf8"));
}

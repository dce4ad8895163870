import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inTemporaryFolder } from "./temporary.js";

export { findUp, portable, readText } from "@tagline/graph";

/** Makes a file under another name and then moves it, so that nobody reads half of one. */
export async function writeWhole(path: string, content: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await inTemporaryFolder((draft) => {
    writeFileSync(join(draft, "file"), content);
    renameSync(join(draft, "file"), path);
  }, dirname(path));
}

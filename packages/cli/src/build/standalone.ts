// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- postject ships no types
/// <reference path="./postject.d.ts" />
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inTemporaryFolder } from "../temporary.js";
import { replaceFile } from "./output.js";

/** The text in Node's binary that is changed to say that a program is inside. */
const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";

function prepareBlob(script: string): Buffer {
  return inTemporaryFolder((cwd) => {
    // The blob records the script's path, so a relative one keeps it reproducible.
    writeFileSync(join(cwd, "main.js"), script);
    writeFileSync(
      join(cwd, "sea.json"),
      JSON.stringify({ main: "main.js", output: "blob", disableExperimentalSEAWarning: true }),
    );
    execFileSync(process.execPath, ["--experimental-sea-config", "sea.json"], { cwd, stdio: "pipe" });
    return readFileSync(join(cwd, "blob"));
  });
}

/** Writes a copy of the running Node with the script inside it. */
export async function embedNode(script: string, path: string): Promise<void> {
  const { inject } = await import("postject");
  const blob = prepareBlob(script);
  const isMac = process.platform === "darwin";
  await replaceFile(path, async (draft) => {
    copyFileSync(process.execPath, draft);
    chmodSync(draft, 0o755);
    if (isMac) execFileSync("codesign", ["--remove-signature", draft]);
    // postject warns of each note section in Node's binary, none of which matters, and has no setting for it.
    const { warn } = console;
    console.warn = () => undefined;
    await inject(draft, "NODE_SEA_BLOB", blob, { sentinelFuse: FUSE, machoSegmentName: "NODE_SEA" }).finally(
      () => (console.warn = warn),
    );
    if (isMac) execFileSync("codesign", ["--sign", "-", draft]);
  });
}

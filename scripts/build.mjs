// Builds dist/: the bundles, the entry files, the type declarations and the third-party licences.
// With --no-types it skips the declarations, which take most of the time.
import { rmSync } from "node:fs";
import { bundleAll, bundleLoader } from "./bundles.mjs";
import { writeCodeCache } from "./code-cache.mjs";
import { writeEntries } from "./entries.mjs";
import { DIST } from "./layout.mjs";
import { writeLicences } from "./licences.mjs";

rmSync(DIST, { recursive: true, force: true });
writeLicences(await bundleAll());
await bundleLoader();
writeCodeCache();
await writeEntries();
if (!process.argv.includes("--no-types")) {
  const { writeDeclarations } = await import("./declarations.mjs");
  writeDeclarations();
}

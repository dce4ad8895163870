// Jest runs this once before any test that uses dist/, so that none tests an old build.
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "../..");

/** The build writes this file near its end, and not at all with --no-types. */
const LAST_OUTPUT = join(ROOT, "dist/index.entry.d.cts");

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Folders count too, since deleting a file changes only its folder. */
function latestChange(folder) {
  if (!changedAt(folder)) return 0;
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  return Math.max(changedAt(folder), ...paths.map(changedAt));
}

export default function buildIfStale() {
  const sources = readdirSync(join(ROOT, "packages")).map((name) => join(ROOT, "packages", name, "src"));
  const changes = [...sources, join(ROOT, "scripts")].map(latestChange);
  if (changedAt(LAST_OUTPUT) >= Math.max(...changes, changedAt(join(ROOT, "package.json")))) return;
  process.stderr.write("\ndist/ is older than the source; building it\n");
  execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: ROOT, stdio: "inherit" });
}

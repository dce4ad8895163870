import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT, succeed } from "./processes.js";

const COMMIT = "235848f";
const CACHE = join(ROOT, ".cache");

function build(folder) {
  succeed("git", ["archive", "--output", join(folder, "source.tar"), COMMIT], { cwd: ROOT });
  succeed("tar", ["-xf", "source.tar"], { cwd: folder });
  // Its workspaces must find each other, not today's. Libraries come from the repository's node_modules, above it.
  // That is the only use of the devDependency @clack/prompts. Its chalk is whichever one jest has brought.
  mkdirSync(join(folder, "node_modules/@tagline"), { recursive: true });
  for (const name of readdirSync(join(folder, "packages")))
    symlinkSync(`../../packages/${name}`, join(folder, "node_modules/@tagline", name));
  succeed(process.execPath, ["scripts/build.mjs", "--no-types"], { cwd: folder });
}

/** The folder of the released version: its source from git's history, and its dist/ without declarations. */
export function released() {
  const folder = join(CACHE, `released-${COMMIT}`);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    build(draft);
    renameSync(draft, folder);
  } catch (error) {
    // Another test file may have built it meanwhile.
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

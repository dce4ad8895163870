import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CommandError } from "@tagline/core";
import { PACKAGE, PACKAGE_ROOT } from "./installation.js";
import { inTemporaryFolder } from "./temporary.js";

/** Yarn Plug'n'Play keeps packages in zip files, which these functions can read and `cpSync` cannot. */
function copy(from: string, to: string): void {
  if (!statSync(from).isDirectory()) return writeFileSync(to, readFileSync(from));
  mkdirSync(to);
  for (const name of readdirSync(from)) copy(join(from, name), join(to, name));
}

/** A tarball of the tagline that is running. tagline is not in the registry, so a version range would not find it. */
export function packSelf(): Promise<Uint8Array> {
  return inTemporaryFolder((folder) => {
    for (const part of ["dist", "LICENSE"]) copy(join(PACKAGE_ROOT, part), join(folder, part));
    // The copy is already built, and has no source for `prepare` to build.
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ ...PACKAGE, scripts: undefined, workspaces: undefined }, null, 2),
    );
    try {
      execSync("npm pack --silent", { cwd: folder, stdio: "pipe" });
    } catch (cause) {
      throw new CommandError("cannot pack a copy of tagline", {
        cause,
        hint: "name a tarball or a git URL with --from",
      });
    }
    return readFileSync(join(folder, `tagline-${PACKAGE.version}.tgz`));
  });
}

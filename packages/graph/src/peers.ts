import { createRequire } from "node:module";
import { dirname } from "node:path";

/** The folder of the first of these packages that the project has installed, or else that is beside tagline. */
export function findPeer(names: readonly string[], entry: string): { name: string; folder: string } | undefined {
  for (const from of [entry, __filename]) {
    for (const name of names) {
      try {
        return { name, folder: dirname(createRequire(from).resolve(`${name}/package.json`)) };
      } catch {
        continue;
      }
    }
  }
  return undefined;
}

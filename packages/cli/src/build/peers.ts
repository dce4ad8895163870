import { createRequire } from "node:module";
import { dirname } from "node:path";
import { CommandError } from "@tagline/core";
import { PACKAGE } from "../installation.js";

/** The folder of the project's own copy of an optional peer, else of the one beside tagline. */
export function findPeer(name: "typescript" | "esbuild", entry: string): string {
  for (const from of [entry, __filename]) {
    try {
      return dirname(createRequire(from).resolve(`${name}/package.json`));
    } catch {
      continue;
    }
  }
  throw new CommandError(`this command needs ${name}, which is not installed`, {
    kind: "missing-peer",
    hint: `npm install --save-dev "${name}@${PACKAGE.devDependencies?.[name]}"`,
  });
}

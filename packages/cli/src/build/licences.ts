import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DIST } from "../installation.js";
import type { Graph } from "./graph.js";
import { libraryOf, licenceOf, manifestOf } from "./packages.js";

/** The licences of each package that has a file in the program, and of the libraries inside tagline's bundles. */
export function licencesOf({ modules, assets }: Graph): string {
  const files = [...modules.keys(), ...assets];
  const folders = new Set(files.map((file) => libraryOf(file) ?? dirname(manifestOf(dirname(file)).path ?? file)));
  const inside = JSON.parse(readFileSync(join(DIST, "licences.json"), "utf8")) as Record<string, string[]>;
  const bundled = files
    .filter((file) => dirname(file) === DIST)
    .flatMap((file) => inside[basename(file).replace(".code", "")] ?? []);
  return [...new Set([...[...folders].map(licenceOf), ...bundled])]
    .filter(Boolean)
    .sort()
    .join(`\n\n${"-".repeat(80)}\n\n`);
}

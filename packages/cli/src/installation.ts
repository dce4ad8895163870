import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder of tagline's bundles, of which this code is one. */
export const DIST: string = __dirname;

export const PACKAGE_ROOT: string = dirname(DIST);

export const PACKAGE = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as {
  readonly version: string;
  readonly engines: Readonly<Record<string, string>>;
  readonly exports: Readonly<Record<string, { readonly default?: string } | undefined>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
};

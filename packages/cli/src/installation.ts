import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** This code is one of the bundles in the package's dist/. */
export const PACKAGE_ROOT: string = dirname(__dirname);

export const PACKAGE = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as {
  readonly name: string;
  readonly version: string;
  readonly engines: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
};

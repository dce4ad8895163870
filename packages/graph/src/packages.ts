import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { CommandError, messageOf } from "@tagline/core";
import { DIST, findUp, pathKind, readText } from "./files.js";

export interface Manifest {
  readonly path?: string;
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly license?: unknown;
  readonly type?: string;
  readonly sideEffects?: unknown;
  readonly os?: unknown;
  readonly imports?: Record<string, unknown>;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
  readonly optionalDependencies?: object;
}

/** The nearest package.json, in a folder or above it. */
export function readManifest(folder: string): Manifest {
  const path = findUp(folder, "package.json");
  // A library that has none does not take the project's.
  if (path && relative(dirname(path), folder).includes("node_modules")) return {};
  try {
    return path ? { ...(JSON.parse(readText(path)) as Manifest), path } : {};
  } catch (error) {
    throw new CommandError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

export const isTagline = (file: string): boolean => dirname(file) === DIST;

/** The folder of the installed package that holds a file. A file of the project's own has none. */
export function libraryFolder(file: string): string | undefined {
  if (isTagline(file)) return dirname(DIST);
  return /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/.exec(file)?.[0];
}

/** The folder of a package, as Node would find it from a file. Its `exports` may hide every file in it. */
export function findInstalled(name: string, from: string): string | undefined {
  const require = createRequire(from);
  const candidates = require.resolve.paths(name)?.map((folder) => join(folder, name));
  try {
    return candidates?.find(pathKind) ?? dirname(require.resolve(name));
  } catch {
    return undefined;
  }
}

/** Whether a specifier is of one of these packages. */
export const isFrom = (packages: readonly string[], specifier: string): boolean =>
  packages.some((name) => `${specifier}/`.startsWith(`${name}/`));

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CommandError } from "@tagline/core";
import { globSync } from "tinyglobby";
import { findUp, kindOf, readText } from "../files.js";
import { DIST, PACKAGE_ROOT } from "../installation.js";

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly description?: string;
  readonly license?: unknown;
  readonly type?: string;
  readonly sideEffects?: unknown;
  readonly os?: unknown;
  readonly optionalDependencies?: object;
}

/** The nearest package.json, in a folder or above it. */
export function manifestOf(folder: string): Manifest & { readonly path?: string } {
  const path = findUp(folder, "package.json");
  try {
    return path ? { ...(JSON.parse(readText(path)) as Manifest), path } : {};
  } catch (cause) {
    throw new CommandError(`cannot read ${path}`, { cause });
  }
}

/** The folder of the installed package that holds a file; nothing for a file of the project's own. */
export function libraryOf(file: string): string | undefined {
  if (dirname(file) === DIST) return PACKAGE_ROOT;
  return /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+(?=[/\\])/.exec(file)?.[0];
}

/** Gives a test of whether a package's file may have side effects, by the `sideEffects` of its package.json. */
export function effectsOf(library: string): (file: string) => boolean {
  const { sideEffects } = manifestOf(library);
  if (!Array.isArray(sideEffects)) return () => sideEffects !== false;
  const patterns = sideEffects.map(String).map((pattern) => (pattern.includes("/") ? pattern : `**/${pattern}`));
  const files = new Set(globSync(patterns, { cwd: library }).map((file) => join(library, file)));
  return (file) => files.has(file);
}

/** A package's name and version, and the text of its licence files. Without one, the licence that it names. */
export function licenceOf(folder: string): string {
  const { name, version, license } = manifestOf(folder);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file) && kindOf(join(folder, file)) === "file")
    .sort()
    .map((file) => readText(join(folder, file)).trim());
  if (!texts.length && license) texts.push(`Licence: ${JSON.stringify(license)}`);
  return texts.length ? [`${name ?? ""} ${version ?? ""}`.trim(), ...texts].join("\n\n") : "";
}

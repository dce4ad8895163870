import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { DIST, type Graph, isTagline, libraryFolder, pathKind, readManifest, readText } from "@tagline/graph";

const SEPARATOR = `\n\n${"-".repeat(80)}\n\n`;

/** A package's name and version, and the text of its licence files. Without one, the licence that it names. */
function packageLicence(folder: string): string {
  const { name = "", version = "", license } = readManifest(folder);
  const files = readdirSync(folder).filter(
    (file) => /^(licen[cs]e|copying|notice)/i.test(file) && pathKind(join(folder, file)) === "file",
  );
  const texts = files.sort().map((file) => readText(join(folder, file)).trim());
  if (!texts.length && license) texts.push(`Licence: ${JSON.stringify(license)}`);
  return texts.length ? [`${name} ${version}`.trim(), ...texts].join("\n\n") : "";
}

/** The licences of each package that has a file in the program, and of the libraries inside tagline's bundles. */
export function collectLicences({ modules, assets }: Graph, engineLicence?: string): string {
  const files = [...modules.keys(), ...assets];
  const folders = new Set(
    files.map((file) => libraryFolder(file) ?? dirname(readManifest(dirname(file)).path ?? file)),
  );
  const inside = JSON.parse(readFileSync(join(DIST, "licences.json"), "utf8")) as Record<string, string[]>;
  const bundled = files.filter(isTagline).flatMap((file) => inside[basename(file)] ?? []);
  const texts = new Set([...[...folders].map(packageLicence), ...bundled].sort());
  if (engineLicence) texts.add(`${engineLicence}\n`);
  return [...texts].filter(Boolean).join(SEPARATOR);
}

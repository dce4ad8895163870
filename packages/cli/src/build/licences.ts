import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, PACKAGE_ROOT } from "../installation.js";

/** The licences of tagline, of what it bundles, and of each package that has a file among `inputs`. */
export function licencesOf(inputs: readonly string[]): string {
  const packages = new Map([["tagline", PACKAGE_ROOT]]);
  for (const input of inputs) {
    const [folder, name] = /^.*node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)(?=[/\\])/.exec(input) ?? [];
    if (folder) packages.set(name!.replace("\\", "/"), folder);
  }
  const texts = [...packages.keys()].sort().flatMap((name) => {
    const folder = packages.get(name)!;
    const files = readdirSync(folder, { withFileTypes: true }).filter(
      (file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name),
    );
    return files.map((file) => `${name}\n\n${readFileSync(join(folder, file.name), "utf8").trim()}`);
  });
  const bundled = readFileSync(join(DIST, "THIRD-PARTY-LICENSES.txt"), "utf8").split(/^-{80}\n\n/m);
  // Only the tagline command itself holds postject.
  return [...texts, ...bundled.filter((text) => !text.startsWith("postject "))].join("\n\n");
}

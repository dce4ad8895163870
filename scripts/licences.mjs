import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, ROOT } from "./layout.mjs";

function readLicence(folder) {
  const { name, version } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
  const file = readdirSync(join(ROOT, folder)).find((each) => /^licen[cs]e/i.test(each));
  if (file) return `${name} ${version}\n\n${readFileSync(join(ROOT, folder, file), "utf8").trim()}`;
  // Some packages have their licence only in the comment that opens their code.
  const main = readFileSync(join(ROOT, folder, `${name}.js`), "utf8");
  const notice = /^\/\*([^]*?Copyright[^]*?)\*\//.exec(main)?.[1];
  if (!notice) throw new Error(`${name} is bundled but has no licence`);
  return `${name} ${version}\n\n${notice.trim()}`;
}

/** Writes the licence of every library among the bundles' inputs: for people, and by bundle for `tagline build`. */
export function writeLicences(inputs) {
  const libraryFolders = (paths) =>
    new Set(paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const byBundle = Object.entries(inputs).map(([file, paths]) => [file, [...libraryFolders(paths)].map(readLicence)]);
  const all = [...new Set(byBundle.flatMap(([, texts]) => texts))].sort();
  writeFileSync(join(DIST, "THIRD-PARTY-LICENSES.txt"), `${all.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
  writeFileSync(join(DIST, "licences.json"), JSON.stringify(Object.fromEntries(byBundle)));
}

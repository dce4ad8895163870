import { build } from "esbuild";
import { DIST } from "./layout.mjs";

const known = new Map();

async function findNames(file) {
  const options = { bundle: true, write: false, metafile: true, format: "esm", platform: "node", outdir: DIST };
  const { metafile } = await build({ ...options, entryPoints: [file], packages: "external" });
  return Object.values(metafile.outputs)[0].exports;
}

/** The names of the values that a source file exports. */
export function exportedNames(file) {
  if (!known.has(file)) known.set(file, findNames(file));
  return known.get(file);
}

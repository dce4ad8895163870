import { build } from "esbuild";
import { DIST } from "./layout.mjs";

/** The names of the values that a source file exports. */
export async function exportsOf(file) {
  const options = { bundle: true, write: false, metafile: true, format: "esm", platform: "node", outdir: DIST };
  const { metafile } = await build({ ...options, entryPoints: [file], packages: "external" });
  return Object.values(metafile.outputs)[0].exports;
}

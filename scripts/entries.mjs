// The code exists once, as CommonJS, so that `import` and `require` give the same classes. Each entry file only picks
// the public names out of a bundle.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundleOf, DIST, ENTRIES, sourceOf } from "./layout.mjs";

async function publicNames(workspace) {
  const options = { bundle: true, write: false, metafile: true, format: "esm", platform: "node", outdir: DIST };
  const { metafile } = await build({
    ...options,
    entryPoints: [sourceOf(workspace, "public.ts")],
    packages: "external",
  });
  return Object.values(metafile.outputs)[0].exports;
}

export async function writeEntries() {
  writeFileSync(join(DIST, "tagline.cjs"), `#!/usr/bin/env node\nrequire("./${bundleOf("cli")}").main();\n`, { mode: 0o755 });
  for (const { workspace, name } of ENTRIES) {
    const names = await publicNames(workspace);
    const bundle = JSON.stringify(`./${bundleOf(workspace)}`);
    const assignments = names.map((each) => `exports.${each} = bundle.${each};\n`).join("");
    writeFileSync(join(DIST, `${name}.entry.cjs`), `"use strict";\nconst bundle = require(${bundle});\n${assignments}`);
    // A static import would have Node scan the bundle for its exports, which costs more than running it.
    const loaded = `process.getBuiltinModule("node:module").createRequire(import.meta.url)(${bundle})`;
    writeFileSync(join(DIST, `${name}.entry.mjs`), `export const { ${names.join(", ")} } = ${loaded};\n`);
  }
}

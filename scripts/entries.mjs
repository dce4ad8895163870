// The code exists once, as CommonJS, so that `import` and `require` give the same classes. Each entry file only picks
// the public names out of a bundle.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { builtIn, cached } from "./code-cache.mjs";
import { exportsOf } from "./exports.mjs";
import { bundleOf, DIST, ENTRIES, sourceOf } from "./layout.mjs";

export async function writeEntries(cachedBundles) {
  writeFileSync(join(DIST, "tagline.cjs"), `#!/usr/bin/env node\nrequire("./${bundleOf("cli")}").main();\n`, {
    mode: 0o755,
  });
  for (const { workspace, name } of ENTRIES) {
    const names = await exportsOf(sourceOf(workspace, "public.ts"));
    const bundle = JSON.stringify(`./${bundleOf(workspace)}`);
    const file = bundleOf(workspace);
    const shared = (folder) =>
      builtIn(file) + (cachedBundles.includes(`./${file}`) ? ` ?? ${cached(folder, file)}` : "");
    const assignments = names.map((each) => `exports.${each} = bundle.${each};\n`).join("");
    writeFileSync(
      join(DIST, `${name}.entry.cjs`),
      `"use strict";\nconst bundle = ${shared("module.path")} ?? require(${bundle});\n${assignments}`,
    );
    // A bundler follows only static imports.
    writeFileSync(
      join(DIST, `${name}.bundler.mjs`),
      `import bundle from ${bundle};\nexport const { ${names.join(", ")} } = bundle;\n`,
    );
    // A static import would have Node scan the bundle for its exports, which costs more than running it.
    const loaded = `process.getBuiltinModule("node:module").createRequire(import.meta.url)(${bundle})`;

    writeFileSync(
      join(DIST, `${name}.entry.mjs`),
      `export const { ${names.join(", ")} } = ${shared("import.meta.dirname")} ?? ${loaded};\n`,
    );
  }
}

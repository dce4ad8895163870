// Each entry file picks the public names out of a bundle. Under Node the code exists once, as CommonJS, so `import` and
// `require` return the same classes.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fromCache } from "./code-cache.mjs";
import { exportedNames } from "./exports.mjs";
import { bundleName, DIST, ENTRIES, sourceFile } from "./layout.mjs";

const write = (name, text, mode) => writeFileSync(join(DIST, name), text, { mode });

export async function writeEntries() {
  write("tagline.cjs", '#!/usr/bin/env node\nrequire("./cli.cjs").main();\n', 0o755);
  for (const { workspace, name } of ENTRIES) {
    const names = await exportedNames(sourceFile(workspace, "public.ts"));
    const list = names.join(", ");
    const bundle = `./${bundleName(workspace)}`;
    // While a built program runs, a module that it loads gets the copy of tagline that is built in.
    const builtIn = `process[Symbol.for("tagline.built")]?.("${name === "index" ? "tagline" : `tagline/${name}`}")`;

    const assignments = names.map((each) => `exports.${each} = bundle.${each};\n`).join("");
    write(
      `${name}.entry.cjs`,
      `"use strict";\nconst bundle = ${builtIn} ?? ${fromCache("module.path", `${bundle}.cjs`)}require("${bundle}.cjs");\n${assignments}`,
    );
    // A static import would have Node scan the bundle for its exports, which costs more than running it.
    const required = `process.getBuiltinModule("node:module").createRequire(import.meta.url)("${bundle}.cjs")`;
    write(
      `${name}.entry.mjs`,
      `export const { ${list} } = ${builtIn} ?? ${fromCache("import.meta.dirname", `${bundle}.cjs`)}${required};\n`,
    );
    write(`${name}.bundler.mjs`, `export { ${list} } from "${bundle}.mjs";\n`);
  }
}

// A bundler would load an external package before all the modules of a chunk, and by `require`. So each import of one
// leads to a small module that loads it in its turn, and in the way that Node would.
import { spawnSync } from "node:child_process";
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import type { Graph } from "@tagline/graph";
import type { Draft } from "./draft.js";
import { reexport } from "./reexport.js";

/** Prints how a package can be loaded, and the names that it exports. */
const PROBE = `
  const name = process.argv[1];
  let required;
  try { required = require(name); } catch {}
  import(name).then((all) => {
    const isModule = require("node:util").types.isModuleNamespaceObject(required);
    if (isModule || required !== all.default || required === undefined)
      require("node:fs").writeSync(3, JSON.stringify({ awaits: !isModule, names: Object.keys(all) }));
  }).finally(() => process.exit());`;

export interface External {
  /** That of the staged module which loads the package. */
  readonly specifier: string;
  readonly awaits: boolean;
}

const CONTEXT = '$tagline.late().createContext($tagline, { place: "" }, {}, {})';

function stageExternal(name: string, entry: string, stem: string, draft: Draft): External {
  const { output } = spawnSync(process.execPath, ["--eval", PROBE, name], {
    cwd: dirname(entry),
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    timeout: 60_000,
  });
  const required = `${CONTEXT}.require(${JSON.stringify(name)})`;
  // The probe prints nothing for CommonJS.
  if (!output[3]?.length)
    return { specifier: draft.write(`${stem}.cjs`, `module.exports = ${required};`), awaits: false };
  const { awaits, names } = JSON.parse(String(output[3])) as { awaits: boolean; names: string[] };
  const load = awaits ? `await ${CONTEXT}.import(${JSON.stringify(name)})` : required;
  return { specifier: draft.write(`${stem}.mjs`, reexport(load, names)), awaits };
}

/** Stages a module for each package that is imported but not bundled. Returns them by the package's specifier. */
export function stageExternals({ entry, modules }: Graph, draft: Draft): Map<string, External> {
  const externals = new Map<string, External>();
  for (const file of draft.ids.keys()) {
    for (const { kind, target, specifier } of modules.get(file)!.requests) {
      if (kind !== "import" || target || isBuiltin(specifier) || externals.has(specifier)) continue;
      externals.set(specifier, stageExternal(specifier, entry, `code/external${externals.size}`, draft));
    }
  }
  return externals;
}

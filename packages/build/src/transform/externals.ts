// A bundler would load an external package before all the modules of a chunk, and by `require`. So each import of one
// leads to a small module that loads it in its turn, and in the way that Node would.
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";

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
  readonly code: string;
  readonly isModule: boolean;
  readonly awaits: boolean;
}

export function externalModule(specifier: string, entry: string): External {
  const { output } = spawnSync(process.execPath, ["--eval", PROBE, specifier], {
    cwd: dirname(entry),
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    timeout: 60_000,
  });
  const context = '$tagline.late().createContext($tagline, { place: "" }, {}, {})';
  const quoted = JSON.stringify(specifier);
  if (!output[3]?.length)
    return { code: `module.exports = ${context}.require(${quoted});`, isModule: false, awaits: false };
  const { awaits, names } = JSON.parse(String(output[3])) as { awaits: boolean; names: string[] };
  const exported = names
    .map((name) => JSON.stringify(name))
    .map((name, at) => `const $${at} = all[${name}]; export { $${at} as ${name} };`);
  const load = awaits ? `await ${context}.import(${quoted})` : `${context}.require(${quoted})`;
  return { code: `const all = ${load}; ${exported.join(" ")}`, isModule: true, awaits };
}

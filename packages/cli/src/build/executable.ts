import { bundle, wrap } from "./bundle.js";
import type { Compilation } from "./compile.js";
import { commentSafe, defer } from "./defer.js";
import { licencesOf } from "./licences.js";
import { loadPeer } from "./peers.js";

/** An ES module has no `__filename`, and `import.meta` would not parse as CommonJS. */
const OWN_PATH = `typeof __filename === "string" ? __filename : process.getBuiltinModule("node:fs").realpathSync(process.argv[1])`;

/** One character past ASCII would double the memory that V8 keeps the whole file in. */
function ascii(text: string): string {
  return text
    .replaceAll("©", "(c)")
    .replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The whole program as one script. */
export async function bundleExecutable(compilation: Compilation, externals: readonly string[]): Promise<string> {
  const bundled = await bundle(compilation, externals);
  const readsMetadata = bundled.inputs.some((path) =>
    /node_modules[/\\](reflect-metadata|@abraham|core-js)[/\\]/.test(path),
  );
  const { code, prelude } = defer(loadPeer("typescript", compilation.entry), bundled.code, readsMetadata);
  return `${wrap(code, OWN_PATH, prelude)}/*\n${commentSafe(ascii(licencesOf(bundled.inputs)))}\n*/\n`;
}

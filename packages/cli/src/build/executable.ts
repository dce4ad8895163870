import { bundle, wrap } from "./bundle.js";
import type { Compilation } from "./compile.js";
import { licencesOf } from "./licences.js";

/** An ES module has no `__filename`, and `import.meta` would not parse as CommonJS. */
const OWN_PATH = `typeof __filename === "string" ? __filename : process.getBuiltinModule("node:fs").realpathSync(process.argv[1])`;

/** The whole program as one script. */
export async function bundleExecutable(compilation: Compilation, externals: readonly string[]): Promise<string> {
  const { code, inputs } = await bundle(compilation, externals, {
    core: 'module.exports = require("./core.code.cjs");',
  });
  return `${wrap(code, OWN_PATH)}/*\n${licencesOf(inputs).replaceAll("*/", "* /")}\n*/\n`;
}

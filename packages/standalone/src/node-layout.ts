import {
  bundleForNode,
  collectLicences,
  commonNotes,
  embeddedFiles,
  type Layout,
  loaderExpression,
  type Parts,
} from "@tagline/build";
import { embed, readNode } from "./node-binary.js";
import { standaloneFiles } from "./output.js";

/** The script that Node runs in place of a file. It reads everything else from the executable. */
function mainScript({ index }: Parts): string {
  const read = '(name) => Buffer.from(process.getBuiltinModule("node:sea").getRawAsset(name))';
  const host = `((read) => ({ file: process.execPath, isStandalone: true, read, readCache: (name) => read(name + ".cache") }))(${read})`;
  return `"use strict";\n${loaderExpression(index, host)}.start();\n`;
}

/** `path` is the Node to put the program in. Throws at once if that cannot be done. */
export function nodeLayout(path: string, defersCommands: boolean): Layout {
  const node = readNode(path);
  return async (program) => {
    const { graph, bundler, scratch } = program;
    const partsNamed = await bundleForNode(program, { defersCommands, hasCaches: node.isLikeRunning });
    return async (name) => {
      const parts = partsNamed(name);
      const licences = collectLicences(graph, `Node.js\n\n${node.licence}`);
      const inside = embeddedFiles(parts, true);
      inside.set("LICENSES.txt", { content: licences });
      for (const [chunk, cache] of parts.caches ?? []) inside.set(`${chunk}.cache`, cache);
      const content = await embed(node, mainScript(parts), inside, scratch);
      return {
        ...standaloneFiles(name, node.system === "windows", content, licences),
        notes: commonNotes(graph, bundler),
        warnings: node.warnings,
      };
    };
  };
}

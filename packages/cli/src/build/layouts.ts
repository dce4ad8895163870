// What each layout puts in the output folder.
import { dirname } from "node:path";
import { readText } from "../files.js";
import type { Description } from "../inspect.js";
import { filesOf, folderOf, oneFileScript, splitScript, standaloneScript } from "./executable.js";
import type { Graph } from "./graph.js";
import { roams } from "./hazards.js";
import { licencesOf } from "./licences.js";
import type { Output } from "./output.js";
import { libraryOf, manifestOf } from "./packages.js";
import type { File } from "./parts.js";
import { embed, type NodeBinary } from "./standalone.js";

/** Past this many bytes to read or compile at each start, a program takes about a quarter longer than bare Node. */
const SLOW = 1_000_000;

export async function outputOf(
  graph: Graph,
  { name, parts, files: pages }: Description,
  layout: "file" | "split" | NodeBinary,
  scratch: string,
): Promise<Output & { readonly warnings: string[]; readonly notes: string[] }> {
  const files = new Map<string, File>(Object.entries(pages).map(([path, content]) => [path, { content }]));
  const licences = licencesOf(graph);
  const notes = graph.assets.size ? [`Files that it brings: ${graph.assets.size}`] : [];

  if (typeof layout === "object") {
    const executable = layout.system === "windows" ? `${name}.exe` : name;
    const all = { content: `${licences}\n\n${"-".repeat(80)}\n\nNode.js\n\n${layout.licence}\n` };
    const inside = new Map([...filesOf(parts, false), ["LICENSES.txt", all]]);
    files.set(executable, {
      content: await embed(layout, standaloneScript(parts.index), inside, scratch),
      mode: 0o755,
    });
    files.set(`${name}.LICENSES.txt`, all);
    return { name, executable, files, notes, warnings: layout.warnings };
  }

  // The entry's own first line is kept, where that gives Node flags.
  const flags = /^#!\/usr\/bin\/env -S node (.*)/.exec(readText(graph.entry))?.[1];
  const script = layout === "split" ? splitScript(parts.index) : oneFileScript(parts, licences);
  files.set(name, { content: `#!/usr/bin/env ${flags ? `-S node ${flags}` : "node"}\n${script}`, mode: 0o755 });
  // Windows runs no script by its first line. npm makes such a file itself when it installs a package's `bin`.
  if (process.platform === "win32")
    files.set(`${name}.cmd`, { content: `@node ${flags ? `${flags} ` : ""}"%~dpn0" %*\r\n` });
  if (layout === "split") {
    for (const [path, file] of filesOf(parts, true)) files.set(`${folderOf(parts.index)}/${path}`, file);
    files.set(`${name}.parts/LICENSES.txt`, { content: `${licences}\n` });
  } else {
    const atStart = script.length + parts.files.get(`${parseInt(parts.index.entry)}.js`)!.content.length;
    if (atStart > SLOW)
      notes.push(`Each run reads ${(atStart / 1e6).toFixed(1)} MB of code. With --split it would start much sooner`);
  }

  const isRoaming = [...graph.modules.values()].some((module) => !libraryOf(module.file) && roams(module));
  return {
    name,
    executable: name,
    files,
    notes,
    warnings: [],
    project: isRoaming ? undefined : manifestOf(dirname(graph.entry)),
  };
}

import { collectLicences, commonNotes, type Layout, stage } from "@tagline/build";
import type { Graph } from "@tagline/graph";
import { compileWithBun, findBun } from "./bun-compile.js";
import { standaloneFiles } from "./output.js";

function startsWorkers({ scripts, modules }: Graph): boolean {
  const located = [...modules.values()].filter(({ pathUses }) => pathUses.length > 0);
  return scripts.size > 0 && located.some(({ syntax }) => syntax.text.includes("Worker"));
}

/** Throws at once if Bun is missing or too old. With `aot`, the program is compiled to machine code. */
export function bunLayout(entry: string, env: NodeJS.ProcessEnv, aot: boolean): Layout {
  const bun = findBun(entry, env);
  return async ({ graph, headers, scratch }) => {
    const staged = stage(graph, headers);
    return async (name) => {
      const content = await compileWithBun(bun, { graph, stage: staged, name, aot, env, scratch });
      const warnings: string[] = [];
      if (aot && startsWorkers(graph))
        warnings.push("with --aot, a script cannot run as a worker; if it must, leave --aot out");
      return {
        ...standaloneFiles(name, process.platform === "win32", content, collectLicences(graph, bun.licence)),
        notes: commonNotes(graph),
        warnings,
      };
    };
  };
}

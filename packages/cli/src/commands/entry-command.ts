import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { Command, Option, Positional, printable } from "@tagline/core";
import { type GraphOptions, readGraph } from "../build/graph.js";
import { layOut } from "../build/parts.js";
import type { Product } from "../inspect-child.js";
import { type Description, inspect } from "../inspect.js";
import { inTemporaryFolder } from "../temporary.js";

/** What the commands that read a program share. */
export abstract class EntryCommand extends Command {
  @Positional({
    type: "file",
    required: true,
    complete: { extensions: ["ts", "mts", "cts", "js", "mjs", "cjs"] },
    description: "The file that calls run",
  })
  entry!: string;

  @Option({ type: "file", description: "The compiler's settings", defaultMask: "the nearest tsconfig.json" })
  tsconfig?: string;

  @Option({
    type: ["string"],
    separator: ",",
    valueName: "PACKAGE",
    description: "Load a package from node_modules at run time, such as a native addon",
  })
  external!: string[];

  protected graphOptions(entry = this.entry): GraphOptions {
    const { cwd, signal } = this.ctx;
    const tsconfig = this.tsconfig && resolve(cwd, this.tsconfig);
    return {
      entry: realpathSync(resolve(cwd, entry)),
      tsconfig,
      externals: this.external,
      assets: [],
      out: undefined,
      cwd,
      signal,
    };
  }

  /** Loads a program without running a command, and gives the files of one product. */
  protected describe(product: Product, argument?: string, entry = this.entry): Promise<Description> {
    return inTemporaryFolder(async (scratch) => {
      const graph = await readGraph(this.graphOptions(entry), scratch);
      return inspect(graph, layOut(graph, false), { product, argument }, this.ctx, scratch);
    });
  }

  protected warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.ctx.stderr.write(`warning: ${printable(warning)}\n`);
  }
}

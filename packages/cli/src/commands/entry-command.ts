import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { openBundler } from "@tagline/build";
import { Command, Option, Positional, printable } from "@tagline/core";
import { type GraphOptions, readGraph, TYPESCRIPT } from "@tagline/graph";
import type { Product } from "@tagline/inspect";
import { type Description, inspect, type Job } from "../inspect.js";
import { inTemporaryFolder } from "../temporary.js";
import { type CompilerOptions, createCompiler } from "../typescript/compile.js";
import { LESS_INLINING } from "../v8-flags.js";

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

  protected compilerOptions(entry = this.entry): CompilerOptions {
    const { cwd, signal } = this.ctx;
    return {
      entry: realpathSync(resolve(cwd, entry)),
      tsconfig: this.tsconfig && resolve(cwd, this.tsconfig),
      cwd,
      signal,
    };
  }

  /** Compiles and follows a program, and does some work on it in a temporary folder. */
  protected withProgram<Result>(
    more: Pick<GraphOptions, "assets" | "out" | "onInput">,
    work: (job: Job) => Promise<Result>,
    entry = this.entry,
  ): Promise<Result> {
    setFlagsFromString(LESS_INLINING);
    return inTemporaryFolder(async (scratch) => {
      const options = this.compilerOptions(entry);
      const opening = openBundler(options.entry);
      const compile = createCompiler(options, scratch);
      // tsc is the longest step, so it starts while the bundler loads. `readGraph` gets its result, or its failure.
      const compiling = Promise.allSettled(TYPESCRIPT.test(options.entry) ? [compile(options.entry)] : []);
      const bundler = await opening.catch(async (error: unknown) => {
        await compiling;
        throw error;
      });
      try {
        const graph = await readGraph({ ...options, ...more, externals: this.external, resolver: bundler, compile });
        return await work({ graph, bundler, ctx: this.ctx, scratch });
      } finally {
        await bundler.close();
      }
    });
  }

  /** Loads a program without running a command, and returns the files of one product. */
  protected describe(product: Product, argument?: string, entry = this.entry): Promise<Description> {
    return this.withProgram({ assets: [] }, async (job) => (await inspect(job)).describe(product, argument), entry);
  }

  protected warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.ctx.stderr.write(`warning: ${printable(warning)}\n`);
  }
}

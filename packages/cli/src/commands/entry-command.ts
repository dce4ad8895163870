import { resolve } from "node:path";
import { Command, Option, Positional } from "@tagline/core";
import { compile, type Compilation } from "../build/compile.js";

/** What `build` and `docs` share: the program that they work on. */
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

  protected compile(): Compilation {
    const { cwd } = this.ctx;
    return compile(resolve(cwd, this.entry), this.tsconfig && resolve(cwd, this.tsconfig), cwd);
  }
}

import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { type Layout, type Output, scriptLayout } from "@tagline/build";
import { CommandError, Define, Option, printable, quote, UsageError } from "@tagline/core";
import { checkGraph, isInside, pathKind } from "@tagline/graph";
import { bunLayout, nodeLayout } from "@tagline/standalone";
import { globSync } from "tinyglobby";
import { sourceDate } from "../date.js";
import { inspect, type Job } from "../inspect.js";
import { writeOutput } from "../output.js";
import { watch } from "../watch.js";
import { EntryCommand } from "./entry-command.js";

@Define({
  description: "Build an executable, with completions and man pages",
  examples: ["tagline build src/main.ts --split", "tagline build src/main.ts --standalone --asset 'templates/**'"],
})
export class Build extends EntryCommand {
  @Option({ short: "o", type: "path", valueName: "DIR", complete: "directory", description: "Where to write" })
  out = "dist";

  @Option({ description: "Keep the code in a folder of parts, and load each command when it is chosen" })
  split = false;

  @Option({ description: "Put an engine inside the executable, so that it needs no Node" })
  standalone = false;

  @Option({ choices: ["node", "bun"], defaultMask: "node", description: "The engine to put inside" })
  engine?: "node" | "bun";

  @Option({ description: "With Bun, compile the program to machine code (experimental)" })
  aot = false;

  @Option({ type: "file", defaultMask: "the running one", description: "The Node to put inside, of any system" })
  node?: string;

  @Option({ type: ["string"], valueName: "GLOB", description: "Bring these files, where import.meta.url finds them" })
  asset!: string[];

  @Option({ description: "Build again after each change" })
  watch = false;

  override validate(): void {
    const missing = { kind: "missing-option" } as const;
    if (this.node !== undefined && !this.standalone) throw new UsageError("--node also needs --standalone", missing);
    if (this.engine !== undefined && !this.standalone)
      throw new UsageError("--engine also needs --standalone", missing);
    if (this.aot && this.engine !== "bun") throw new UsageError("--aot also needs --standalone --engine bun", missing);
    if (this.node !== undefined && this.engine === "bun")
      throw new UsageError("--node cannot be used with --engine bun", { kind: "conflict" });
  }

  private assets(out: string): string[] {
    const { cwd } = this.ctx;
    return this.asset.flatMap((pattern) => {
      const path = resolve(cwd, pattern);
      const options = {
        cwd,
        absolute: true,
        dot: true,
        ignore: ["**/.git", ...(pattern.includes("node_modules") ? [] : ["**/node_modules"])],
      };
      const found =
        pathKind(path) === "file"
          ? [path]
          : globSync(pattern, options).filter((file) => out === cwd || !isInside(out, file));
      if (!found.length) throw new UsageError(`invalid value ${quote(pattern)} for --asset: it matches no file`);
      return found.map((file) => resolve(realpathSync(cwd), relative(cwd, file)));
    });
  }

  /** Throws at once if the engine cannot be used. */
  private layout(): Layout {
    const { cwd, env } = this.ctx;
    if (this.engine === "bun") return bunLayout(this.compilerOptions().entry, env, this.aot);
    if (this.standalone) return nodeLayout(resolve(cwd, this.node ?? process.execPath), this.split);
    return scriptLayout(this.split);
  }

  private async make(job: Job, layout: Layout): Promise<Output> {
    const { graph, ctx } = job;
    this.warn(checkGraph(graph, ctx.cwd, this.asset.length > 0));
    const { headers, describe, withCaches } = await inspect(job);
    const describing = describe("build", sourceDate(graph, ctx.env));
    const bundling = layout({ ...job, headers, withCaches });
    // Neither may be left running in a folder that is about to be removed.
    await Promise.allSettled([describing, bundling]);
    const [{ name, files, warnings }, assemble] = await Promise.all([describing, bundling]);
    if (/[/\\]|^(\.\.?|man|completions)$/.test(name)) {
      throw new CommandError(`${quote(name)} cannot be the executable's file name`, {
        hint: 'change "name" in the settings of run',
      });
    }
    const output = await assemble(name);
    this.warn([...warnings, ...output.warnings]);
    const pages = Object.entries(files).map(([path, content]) => [path, { content }] as const);
    return { ...output, files: new Map([...pages, ...output.files]) };
  }

  private async build(onInput?: (file: string) => void): Promise<void> {
    const { cwd, stdout, signal } = this.ctx;
    const out = resolve(cwd, this.out);
    const layout = this.layout();
    const output = await this.withProgram({ assets: this.assets(out), out, onInput }, (job) => this.make(job, layout));
    signal.throwIfAborted();
    try {
      await writeOutput(out, output);
    } catch (cause) {
      throw new CommandError(`cannot write to ${quote(this.out)}`, { cause });
    }
    const executable = relative(cwd, resolve(out, output.executable));
    stdout.write(`Built ${printable(executable)}, with its completions and man pages\n`);
    for (const note of output.notes) stdout.write(`${printable(note)}\n`);
  }

  override execute(): Promise<void> {
    if (!this.watch) return this.build();
    return watch(this.ctx, this.compilerOptions(), resolve(this.ctx.cwd, this.out), (onInput) => this.build(onInput));
  }
}

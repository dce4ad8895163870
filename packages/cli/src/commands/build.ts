import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { CommandError, Define, Option, printable, quote, UsageError } from "@tagline/core";
import { globSync } from "tinyglobby";
import { sourceDate } from "../build/date.js";
import { readGraph } from "../build/graph.js";
import { checkGraph } from "../build/hazards.js";
import { outputOf } from "../build/layouts.js";
import { writeOutput } from "../build/output.js";
import { layOut } from "../build/parts.js";
import { readNode } from "../build/standalone.js";
import { watch } from "../build/watch.js";
import { isInside, kindOf } from "../files.js";
import { inspect } from "../inspect.js";
import { inTemporaryFolder } from "../temporary.js";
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

  @Option({ description: "Put Node inside the executable" })
  standalone = false;

  @Option({ type: "file", defaultMask: "the running one", description: "The Node to put inside, of any system" })
  node?: string;

  @Option({ type: ["string"], valueName: "GLOB", description: "Bring these files, where import.meta.url finds them" })
  asset!: string[];

  @Option({ description: "Build again after each change" })
  watch = false;

  override validate(): void {
    if (this.node !== undefined && !this.standalone)
      throw new UsageError("--node also needs --standalone", { kind: "missing-option" });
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
        kindOf(path) === "file"
          ? [path]
          : globSync(pattern, options).filter((file) => out === cwd || !isInside(out, file));
      if (!found.length) throw new UsageError(`invalid value ${quote(pattern)} for --asset: it matches no file`);
      return found.map((file) => resolve(realpathSync(cwd), relative(cwd, file)));
    });
  }

  private async build(scratch: string, onInput?: (file: string) => void): Promise<void> {
    const { cwd, env, stdout } = this.ctx;
    const out = resolve(cwd, this.out);
    const node = this.standalone ? readNode(resolve(cwd, this.node ?? process.execPath)) : undefined;
    const options = { ...this.graphOptions(), assets: this.assets(out), out, onInput };
    const graph = await readGraph(options, scratch);
    this.warn(checkGraph(graph, options));

    const caches = node && !node.isLikeRunning ? undefined : node || this.split ? "all" : "start";
    const inspection = { product: "build", argument: sourceDate(graph, env), caches } as const;
    const description = inspect(graph, layOut(graph, this.split), inspection, this.ctx, scratch);
    if (/[/\\]|^(\.\.?|man|completions)$/.test(description.name)) {
      throw new CommandError(`${quote(description.name)} cannot be the executable's file name`, {
        hint: 'change "name" in the settings of run',
      });
    }
    const output = await outputOf(graph, description, node ?? (this.split ? "split" : "file"), scratch);
    this.warn([...description.warnings, ...output.warnings]);
    options.signal.throwIfAborted();
    await writeOutput(out, output).catch((cause: unknown) => {
      throw new CommandError(`cannot write to ${quote(this.out)}`, { cause });
    });
    stdout.write(
      `Built ${printable(relative(cwd, resolve(out, output.executable)))}, with its completions and man pages\n`,
    );
    for (const note of output.notes) stdout.write(`${printable(note)}\n`);
  }

  override execute(): Promise<void> {
    const build = (onInput?: (file: string) => void): Promise<void> =>
      inTemporaryFolder((scratch) => this.build(scratch, onInput));
    return this.watch ? watch(this.ctx, this.graphOptions(), resolve(this.ctx.cwd, this.out), build) : build();
  }
}

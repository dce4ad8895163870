import { readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { CommandError, Define, Option, printable, quote } from "@tagline/core";
import { bundleExecutable } from "../build/executable.js";
import { markCommonJs, removeStalePages, writeWhole } from "../build/output.js";
import { embedNode } from "../build/standalone.js";
import { inspect } from "../inspect.js";
import { EntryCommand } from "./entry-command.js";

/** The entry's own first line, where that gives Node flags. */
function shebangOf(entry: string): string {
  return /^#!\/usr\/bin\/env -S node .*/.exec(readFileSync(entry, "utf8"))?.[0] ?? "#!/usr/bin/env node";
}

@Define({
  description: "Build one executable file, with completions and man pages",
  examples: ["tagline build src/main.ts --out dist"],
})
export class Build extends EntryCommand {
  @Option({ short: "o", type: "path", valueName: "DIR", complete: "directory", description: "Where to write" })
  out = "dist";

  @Option({ description: "Put Node inside the executable" })
  standalone = false;

  override async execute(): Promise<void> {
    const { cwd, env, stdout } = this.ctx;
    const compilation = this.compile();
    const { name, files } = await inspect(compilation, this.external, "build", env);
    if (/[/\\]|^(\.\.?|man|completions)$/.test(name)) {
      throw new CommandError(`${quote(name)} cannot be the executable's file name`, {
        hint: 'change "name" in the settings of run',
      });
    }
    const script = await bundleExecutable(compilation, this.external);
    const out = resolve(cwd, this.out);
    const executable = join(out, this.standalone && process.platform === "win32" ? `${name}.exe` : name);
    try {
      if (this.standalone) await embedNode(script, executable);
      else {
        await writeWhole(executable, `${shebangOf(compilation.entry)}\n${script}`, 0o755);
        markCommonJs(out);
      }
      for (const [path, text] of Object.entries(files)) await writeWhole(join(out, path), text);
      removeStalePages(out, name, files);
    } catch (cause) {
      throw new CommandError(`cannot write to ${quote(this.out)}`, { cause });
    }
    stdout.write(`Built ${printable(relative(cwd, executable))}, with its completions and man pages\n`);
  }
}

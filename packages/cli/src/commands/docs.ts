import { existsSync, statSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { CommandError, Define, Option, quote, UsageError } from "@tagline/core";
import { writeWhole } from "../build/output.js";
import { readText } from "../files.js";
import { EntryCommand } from "./entry-command.js";

/** A file's text as it was generated, if an editor or git has only changed its encoding or line ends. */
function readGenerated(path: string): string {
  return readText(path).replace(/\r\n?/g, "\n");
}

@Define({
  description: "Write a Markdown reference, or a JSON manifest, of a program",
  examples: ["tagline docs src/main.ts --out docs/reference.md", "tagline docs src/main.ts --json"],
})
export class Docs extends EntryCommand {
  @Option({
    short: "o",
    type: "path",
    defaultMask: "stdout",
    description: "The file to write, or a folder for NAME.md or NAME.json",
  })
  out?: string;

  @Option({ description: "Write the manifest instead" })
  json = false;

  @Option({ description: "Write nothing, and fail if the file is out of date" })
  check = false;

  override validate(): void {
    if (this.check && (this.out ?? "-") === "-")
      throw new UsageError("--check also needs --out", { kind: "missing-option" });
  }

  override async execute(): Promise<void> {
    const { cwd, stdout } = this.ctx;
    const { files } = await this.describe(this.json ? "manifest" : "markdown");
    const [file, text] = Object.entries(files)[0]!;
    if (this.out === undefined || this.out === "-") return void stdout.write(text);

    const isFolder = statSync(resolve(cwd, this.out), { throwIfNoEntry: false })?.isDirectory() ?? !extname(this.out);
    const shown = isFolder ? join(this.out, file) : this.out;
    const path = resolve(cwd, shown);
    if (!this.check) {
      try {
        await writeWhole(path, text);
      } catch (cause) {
        throw new CommandError(`cannot write ${quote(shown)}`, { cause });
      }
    } else if (!existsSync(path) || readGenerated(path).trimEnd() !== text.trimEnd()) {
      const state = existsSync(path) ? "out of date" : "missing";
      throw new CommandError(`${quote(shown)} is ${state}`, {
        kind: "stale",
        hint: "run the same command without --check",
      });
    }
  }
}

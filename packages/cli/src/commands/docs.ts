import { existsSync, statSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import { CommandError, Define, escaped, Option, printable, quote, UsageError } from "@tagline/core";
import type { Page, Verdict } from "@tagline/inspect";
import { portable, readText, writeWhole } from "../files.js";
import { readInput } from "../input.js";
import { scriptsIn } from "../page-scripts.js";
import { EntryCommand } from "./entry-command.js";

/** Returns a file's text as it was generated, if an editor or git has only changed its encoding or line ends. */
function readGenerated(path: string): string {
  return readText(path).replace(/\r\n?/g, "\n");
}

@Define({
  description: "Write a program's Markdown reference or JSON manifest, or verify its manual",
  examples: [
    "tagline docs src/main.ts --out docs/reference.md",
    "tagline docs src/main.ts --json",
    "tagline docs src/main.ts --verify README.md docs/*.md",
  ],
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

  @Option({
    type: ["file"],
    takes: "1+",
    conflicts: ["--out", "--json", "--check"],
    complete: { extensions: ["md", "mdx", "markdown"] },
    description: "Write nothing, and fail if a command line in these Markdown files does not parse",
  })
  verify!: string[];

  override validate(): void {
    if (this.check && (this.out ?? "-") === "-")
      throw new UsageError("--check also needs --out", { kind: "missing-option" });
  }

  private async verifyPages(): Promise<void> {
    const { cwd, stdout } = this.ctx;
    const pages: Page[] = [];
    for (const file of new Set(this.verify)) {
      const paths = [cwd, dirname(resolve(cwd, file))].map((folder) => portable(folder, resolve(cwd, this.entry)));
      pages.push({ file, paths, scripts: await scriptsIn(await readInput(file, this.ctx)) });
    }
    const { name, files } = await this.describe("verify", JSON.stringify(pages));
    const { count, faults } = JSON.parse(files["verdict"]!) as Verdict;
    for (const { file, line, message, hint } of faults)
      stdout.write(`${escaped(file)}:${line}: ${printable(message)}\n${hint ? `  hint: ${printable(hint)}\n` : ""}`);
    const lines = `${count} command line${count === 1 ? "" : "s"}`;
    if (faults.length) throw new CommandError(`${faults.length} of ${lines} did not parse`, { kind: "stale" });
    // A check that found nothing to check must not look like one that passed.
    if (!count) {
      throw new CommandError(`no line in these files calls ${quote(name)}`, {
        kind: "no-lines",
        hint: "mark a block as sh, or start its commands with a $ prompt",
      });
    }
    stdout.write(`${lines} parsed.\n`);
  }

  private checkFile(file: string, text: string): void {
    const path = resolve(this.ctx.cwd, file);
    const exists = existsSync(path);
    if (exists && readGenerated(path).trimEnd() === text.trimEnd()) return;
    throw new CommandError(`${quote(file)} is ${exists ? "out of date" : "missing"}`, {
      kind: "stale",
      hint: "run the same command without --check",
    });
  }

  private async writeFile(file: string, text: string): Promise<void> {
    try {
      await writeWhole(resolve(this.ctx.cwd, file), text);
    } catch (cause) {
      throw new CommandError(`cannot write ${quote(file)}`, { cause });
    }
  }

  override async execute(): Promise<void> {
    if (this.verify.length) return this.verifyPages();
    const { files } = await this.describe(this.json ? "manifest" : "markdown");
    const [name, text] = Object.entries(files)[0]!;
    if (this.out === undefined || this.out === "-") {
      this.ctx.stdout.write(text);
      return;
    }
    const existing = statSync(resolve(this.ctx.cwd, this.out), { throwIfNoEntry: false });
    const isFolder = existing ? existing.isDirectory() : !extname(this.out);
    const file = isFolder ? join(this.out, name) : this.out;
    if (this.check) this.checkFile(file, text);
    else await this.writeFile(file, text);
  }
}

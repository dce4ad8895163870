import { extname } from "node:path";
import { CommandError, Define, escaped, Positional } from "@tagline/core";
import { compareManifests, readManifest } from "@tagline/diff";
import type { Manifest } from "@tagline/manifest";
import { readInput } from "../input.js";
import { EntryCommand } from "./entry-command.js";

const SOURCES = ["ts", "mts", "cts", "tsx", "js", "mjs", "cjs", "jsx"];
const VERSION = { type: "file", required: true, complete: { extensions: ["json", ...SOURCES] } } as const;

@Define({
  description: "List what changed in a program's command line, and fail if a line could break",
  footer: "Exits 0 if every line still means what it did, 1 if one may not, and 2 if a version cannot be read.",
  examples: ["tagline diff released.json src/main.ts"],
})
export class Diff extends EntryCommand {
  @Positional({ ...VERSION, valueName: "OLD", description: "A manifest (- for stdin), or the file that calls run" })
  override entry = "";

  @Positional({ ...VERSION, valueName: "NEW", description: "The same, of the new version" })
  next!: string;

  private async read(file: string): Promise<Manifest> {
    if (!SOURCES.includes(extname(file).slice(1))) return readManifest(await readInput(file, this.ctx), file);
    try {
      const { files } = await this.describe("manifest", undefined, file);
      return readManifest(Object.values(files)[0]!, file);
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      const { message, kind, hint, cause } = error;
      throw new CommandError(`${escaped(file)}: ${message}`, { kind, hint, cause, exitCode: 2 });
    }
  }

  override async execute(): Promise<number> {
    const changes = compareManifests(await this.read(this.entry), await this.read(this.next));
    const sections = [true, false].flatMap((breaking) => {
      const lines = changes
        .filter(({ isBreaking }) => isBreaking === breaking)
        .map(({ subject, text }) => `  ${escaped(`${subject}: ${text}`)}\n`);
      return lines.length ? `${breaking ? "Breaking" : "Compatible"}:\n${lines.join("")}` : [];
    });
    this.ctx.stdout.write(sections.join("\n") || "No change to the command line.\n");
    return changes.some(({ isBreaking }) => isBreaking) ? 1 : 0;
  }
}

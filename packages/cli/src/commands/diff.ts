import { extname } from "node:path";
import { CommandError, Define, escaped, Positional } from "@tagline/core";
import { type Change, compareManifests, readManifest } from "@tagline/diff";
import type { Manifest } from "@tagline/manifest";
import { readInput } from "../input.js";
import { EntryCommand } from "./entry-command.js";

const SOURCE_EXTENSIONS = ["ts", "mts", "cts", "tsx", "js", "mjs", "cjs", "jsx"];
const VERSION_TAGS = {
  type: "file",
  required: true,
  complete: { extensions: ["json", ...SOURCE_EXTENSIONS] },
} as const;

function formatSection(title: string, changes: readonly Change[]): string {
  const lines = changes.map(({ subject, text }) => `  ${escaped(`${subject}: ${text}`)}\n`);
  return lines.length ? `${title}:\n${lines.join("")}` : "";
}

@Define({
  description: "List what changed in a program's command line, and fail if a line could break",
  footer: "Exits 0 if every line still means what it did, 1 if one may not, and 2 if a version cannot be read.",
  examples: ["tagline diff released.json src/main.ts"],
})
export class Diff extends EntryCommand {
  @Positional({
    ...VERSION_TAGS,
    valueName: "OLD",
    description: "A manifest (- for stdin), or the file that calls run",
  })
  override entry = "";

  @Positional({ ...VERSION_TAGS, valueName: "NEW", description: "The same, of the new version" })
  next!: string;

  private async read(file: string): Promise<Manifest> {
    if (!SOURCE_EXTENSIONS.includes(extname(file).slice(1))) return readManifest(await readInput(file, this.ctx), file);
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
    const breaking = changes.filter(({ isBreaking }) => isBreaking);
    const compatible = changes.filter(({ isBreaking }) => !isBreaking);
    const sections = [formatSection("Breaking", breaking), formatSection("Compatible", compatible)].filter(Boolean);
    this.ctx.stdout.write(sections.join("\n") || "No change to the command line.\n");
    return breaking.length ? 1 : 0;
  }
}

import { existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { Command, CommandError, Define, Option, Positional, printable, quote, UsageError } from "@tagline/core";
import { findUp } from "../files.js";
import { packSelf } from "../pack.js";
import { PNPM_SETTINGS, projectFiles } from "../template.js";

const VENDORED = "vendor/tagline.tgz";

@Define({
  description: "Start a project",
  examples: ["tagline new hello", "tagline new hello --from ./tagline-0.1.0.tgz"],
})
export class New extends Command {
  @Positional({
    type: "path",
    required: true,
    description: "The project's folder, which also names the program",
    validate: (path, { ctx }) =>
      /^[a-z][a-z\d._-]*$/.test(basename(resolve(ctx.cwd, path))) ||
      'expected a name of lower-case letters, digits, "-", "_" and ".", starting with a letter',
  })
  name!: string;

  @Option({
    type: "path",
    valueName: "SPEC",
    description: "A tarball or git URL to take tagline from",
    defaultMask: `a copy of this one, in ${VENDORED}`,
  })
  from?: string;

  private dependency(folder: string): string {
    if (this.from === undefined) return `file:${VENDORED}`;
    if (/^([a-z][a-z+]+:|git@)/.test(this.from) && !this.from.startsWith("file:")) return this.from;
    const path = resolve(this.ctx.cwd, this.from.replace(/^file:(\/\/)?/, ""));
    if (!existsSync(path))
      throw new UsageError(`invalid value ${quote(this.from)} for --from: no such file, and it is no URL`);
    return `file:${relative(folder, path).replaceAll(sep, "/")}`;
  }

  override async execute(): Promise<void> {
    const folder = resolve(this.ctx.cwd, this.name);
    const files: Record<string, string | Uint8Array> = projectFiles(basename(folder), this.dependency(folder));
    // Inside a pnpm workspace, a second such file would take the project out of it.
    if (!findUp(folder, "pnpm-workspace.yaml")) files["pnpm-workspace.yaml"] = PNPM_SETTINGS;
    if (this.from === undefined) files[VENDORED] = await packSelf();
    try {
      const taken = Object.keys(files).filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
      if (taken.length) throw new Error(`it already has ${taken.join(", ")}`);
      for (const [path, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), content, { flag: "wx" });
      }
    } catch (cause) {
      throw new CommandError(`cannot start a project in ${quote(this.name)}`, { cause, hint: "choose another folder" });
    }
    this.ctx.stdout.write(
      `Created ${printable(this.name)}. In that folder:\n\n  npm install\n  npm start -- --help\n  npm test\n  npm run build\n`,
    );
  }
}

import { existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { Command, CommandError, Define, Option, Positional, printable, quote, UsageError } from "@tagline/core";
import { findUp } from "../files.js";
import { PACKAGE } from "../installation.js";
import { packSelf } from "../pack.js";
import { PNPM_SETTINGS, projectFiles } from "../template.js";

const VENDORED = "vendor/tagline.tgz";

/** The name `tagline` on npm is someone else's, so only a package with a scope can have come from a registry. */
const PUBLISHED = PACKAGE.name.startsWith("@") ? `npm:${PACKAGE.name}@^${PACKAGE.version}` : undefined;

const NEXT_STEPS = ["npm install", "npm start -- --help", "npm test", "npm run build"];

function isRemote(spec: string): boolean {
  return /^([a-z][a-z+]+:|git@)/.test(spec) && !spec.startsWith("file:");
}

function writeAll(folder: string, files: Record<string, string | Uint8Array>): void {
  const taken = Object.keys(files).filter((path) => lstatSync(join(folder, path), { throwIfNoEntry: false }));
  if (taken.length) throw new Error(`it already has ${taken.join(", ")}`);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: "wx" });
  }
}

@Define({
  description: "Start a project",
  examples: ["tagline new hello", "tagline new hello --no-decorators", "tagline new hello --from ./tagline.tgz"],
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
    description: "A tarball, a git URL or an npm: alias to take tagline from",
    defaultMask: PUBLISHED ?? `a copy of this one, in ${VENDORED}`,
    validate: (spec) =>
      !/^npm:tagline(@|$)/.test(spec) || "expected a scope, since the package tagline on npm is someone else's",
  })
  from?: string;

  @Option({
    negatable: true,
    description: "Declare fields with decorators. Without them, Node runs the source as it is",
  })
  decorators = true;

  private dependency(folder: string): string {
    if (this.from === undefined) return PUBLISHED ?? `file:${VENDORED}`;
    if (isRemote(this.from)) return this.from;
    const path = resolve(this.ctx.cwd, this.from.replace(/^file:(\/\/)?/, ""));
    if (!existsSync(path)) {
      throw new UsageError(`invalid value ${quote(this.from)} for --from: no such file, and it is not a URL`);
    }
    return `file:${relative(folder, path).replaceAll(sep, "/")}`;
  }

  override async execute(): Promise<void> {
    const { decorators, ctx } = this;
    const folder = resolve(ctx.cwd, this.name);
    const usesTsx = decorators || !Reflect.get(process.features, "typescript");
    const project = { name: basename(folder), dependency: this.dependency(folder), decorators, usesTsx };
    const files: Record<string, string | Uint8Array> = projectFiles(project);
    // Inside a pnpm workspace, a second such file would take the project out of it.
    if (usesTsx && !findUp(folder, "pnpm-workspace.yaml")) files["pnpm-workspace.yaml"] = PNPM_SETTINGS;
    if (this.from === undefined && !PUBLISHED) files[VENDORED] = await packSelf();
    try {
      writeAll(folder, files);
    } catch (cause) {
      throw new CommandError(`cannot start a project in ${quote(this.name)}`, { cause, hint: "choose another folder" });
    }
    const steps = NEXT_STEPS.map((step) => `  ${step}\n`).join("");
    ctx.stdout.write(`Created ${printable(this.name)}. In that folder:\n\n${steps}`);
    if (usesTsx && !decorators) {
      ctx.stdout.write("\nThis Node cannot run TypeScript, so the scripts use tsx. Node 22.18 or later needs none.\n");
    }
  }
}

import { createReadStream, createWriteStream, type Stats } from "node:fs";
import * as fs from "node:fs/promises";
import { basename, dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { Command, CommandError, Define, Option, Positional } from "tagline";
import { fileError, locate } from "./files.js";

const quote = JSON.stringify;

function within(directory: string, name: string): string {
  return `${directory.replace(/\/+$/, "")}/${name}`;
}

@Define({
  description: "Copy files and directories",
  usage: ["[OPTIONS] <SOURCE>... <DEST>", "[OPTIONS] -t <DIRECTORY> <SOURCE>..."],
  examples: ["coreutils cp notes.txt notes.bak", "coreutils cp -rt backup src docs"],
  required: true,
})
export class Cp extends Command {
  @Option({ short: "r", aliases: ["R"], description: "Copy directories, and links as links" }) recursive = false;
  @Option({ short: "n", description: "Leave existing files alone" }) noClobber = false;
  @Option({ short: "u", description: "Replace only older files" }) update = false;
  @Option({ short: "p", description: "Keep modes and times" }) preserve = false;
  @Option({ short: "v", description: "Name each file copied" }) verbose = false;
  @Option({ short: "T", xor: "target", description: "Copy onto DEST, never into it" }) noTargetDirectory = false;
  @Option({ short: "t", xor: "target", type: "directory", description: "Copy every SOURCE into this directory" })
  targetDirectory?: string;

  @Positional({ type: ["path"], valueName: "SOURCE" }) sources!: string[];
  @Positional({ type: "path", when: (cp) => cp.targetDirectory === undefined }) dest?: string;

  private exitCode = 0;

  async execute() {
    const target = this.targetDirectory ?? this.dest!;
    const into = !this.noTargetDirectory && (await this.find(target, fs.stat))?.isDirectory();
    if (!into && this.sources.length > 1) {
      throw new CommandError(`several sources need a directory to go into, and ${quote(target)} is not taken as one`);
    }
    for (const source of this.sources) {
      // A source named `..` must not climb out of the target.
      await this.copy(source, into ? within(target, basename(source).replace(/^\.\.$/, ".")) : target);
    }
    return this.exitCode;
  }

  private find(path: string, stat: (path: string) => Promise<Stats>): Promise<Stats | undefined> {
    return stat(locate(this.ctx, path)).catch(() => undefined);
  }

  /** Copies one entry. A failure is told, and the rest are still copied. */
  private async copy(source: string, dest: string): Promise<void> {
    const [from, to] = [locate(this.ctx, source), locate(this.ctx, dest)];
    try {
      const stats = await (this.recursive ? fs.lstat(from) : fs.stat(from));
      const existing = await this.find(dest, stats.isSymbolicLink() ? fs.lstat : fs.stat);
      if (stats.isDirectory()) await this.copyDirectory(source, dest, stats, existing);
      else if (existing && (this.noClobber || (this.update && existing.mtimeMs >= stats.mtimeMs))) return;
      else await this.copyFile(source, dest, stats, existing);
      if (!this.preserve) return;
      if (!stats.isSymbolicLink()) await fs.chmod(to, stats.mode);
      await (stats.isSymbolicLink() ? fs.lutimes : fs.utimes)(to, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    } catch (error) {
      const failure = fileError((error as NodeJS.ErrnoException).path === from ? source : dest, error);
      if (!(failure instanceof CommandError)) throw failure;
      await this.ctx.report(failure);
      this.exitCode = 1;
    }
  }

  private async copyFile(source: string, dest: string, stats: Stats, existing: Stats | undefined) {
    const [from, to] = [locate(this.ctx, source), locate(this.ctx, dest)];
    // Writing over the source, or over what it links to, would lose the only copy.
    for (const original of [stats, await this.find(source, fs.stat)]) {
      if (existing && existing.ino === original?.ino && existing.dev === original.dev) {
        throw new CommandError(`${quote(source)} and ${quote(dest)} are the same file`);
      }
    }
    if (stats.isSymbolicLink()) {
      if (existing) await fs.unlink(to);
      await fs.symlink(await fs.readlink(from), to);
    } else if (this.recursive && !stats.isFile()) {
      throw new CommandError(`${quote(source)} is a special file, which -r does not copy`);
    } else {
      // The source is opened first, so that DEST is not emptied for one that cannot be read.
      const input = createReadStream(from, { fd: await fs.open(from) });
      await pipeline(input, createWriteStream(to, { mode: stats.mode & 0o777 }), { signal: this.ctx.signal });
    }
    this.announce(source, dest);
  }

  private async copyDirectory(source: string, dest: string, stats: Stats, existing: Stats | undefined) {
    const [from, to] = [locate(this.ctx, source), locate(this.ctx, dest)];
    if (!this.recursive) throw new CommandError(`${quote(source)} is a directory; use -r to copy it`);
    if (existing && !existing.isDirectory()) throw new CommandError(`${quote(dest)} is not a directory`);
    const [inner, outer] = [await fs.realpath(existing ? to : dirname(to)), await fs.realpath(from)];
    if (within(inner, "").startsWith(within(outer, "")))
      throw new CommandError(`cannot copy ${quote(source)} into itself`);
    if (!existing) {
      // It must take new files for now, even if the source is read-only.
      await fs.mkdir(to, { mode: stats.mode | 0o700 });
      this.announce(source, dest);
    }
    for (const name of await fs.readdir(from)) await this.copy(within(source, name), within(dest, name));
    if (!existing) await fs.chmod(to, (await fs.stat(to)).mode & (stats.mode | ~0o700));
  }

  private announce(source: string, dest: string) {
    if (this.verbose) this.ctx.stdout.write(`'${source}' -> '${dest}'\n`);
  }
}

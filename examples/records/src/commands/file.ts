import { mkdir, writeFile } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { Command, CommandError, type CompletionRequest, Define, Option, Positional, Subcommand } from "tagline";
import { show } from "tagline/output";
import { OnRecord } from "../base.js";
import { table } from "../format.js";
import type { File } from "../model.js";
import { readUploads } from "../uploads.js";

async function fileNames({ command }: CompletionRequest<OnRecord & { at?: number }>) {
  const { versions } = await command.client.get(command.token);
  return versions.at((command.at ?? 0) - 1)?.files.map(({ name }) => name) ?? [];
}

abstract class OnVersion extends OnRecord {
  @Option({ type: "uint32", min: 1, valueName: "VERSION", description: "A version other than the latest" }) at?: number;

  async files(): Promise<readonly File[]> {
    const { versions, status } = await this.client.get(this.token);
    const version = versions.at((this.at ?? 0) - 1);
    if (version) return version.files;
    throw new CommandError(status === "censored" ? "the record is censored" : `the last version is ${versions.length}`);
  }
}

@Define({ description: "List a record's files", effect: "read", aliases: ["ls"] })
class List extends OnVersion {
  async execute() {
    const files = (await this.files()).map(({ name, base64 }) => ({ name, size: Buffer.byteLength(base64, "base64") }));
    await this.print(files, table(files.map(({ name, size }) => [name, `${size} bytes`])));
  }
}

@Define({ description: "Print a file", effect: "read" })
class Cat extends OnVersion {
  @Positional({ complete: fileNames }) name = "index.md";

  async execute() {
    const file = (await this.files()).find(({ name }) => name === this.name);
    if (!file) throw new CommandError(`the record has no file "${this.name}"`);
    const bytes = Buffer.from(file.base64, "base64");
    const { stdout } = this.ctx;
    const text = () => {
      if (stdout.isTTY) return `${bytes}`.trimEnd().replaceAll("\r\n", "\n");
      // A pipe gets the bytes as they are, which need not be text.
      stdout.write(bytes);
      return "";
    };
    await show(this.ctx, file, { text });
  }
}

@Define({ description: "Save a record's files in a folder, replacing none", effect: "write" })
class Export extends OnVersion {
  @Positional({ type: "path", required: true, complete: "directory" }) folder!: string;

  async execute() {
    const files = await this.files();
    const paths = files.map(({ name }) => join(this.folder, basename(name)));
    try {
      await mkdir(resolve(this.ctx.cwd, this.folder), { recursive: true });
      for (const [at, { base64 }] of files.entries())
        await writeFile(resolve(this.ctx.cwd, paths[at]!), base64, { encoding: "base64", flag: "wx" });
    } catch (cause) {
      throw new CommandError(`cannot export to ${this.folder}`, { cause });
    }
    await this.print(paths, paths);
  }
}

@Define({ description: "Add or replace files, as a new version", effect: "write" })
class Add extends OnRecord {
  @Positional({ type: ["file"], required: true, valueName: "FILE" }) paths!: string[];

  async execute() {
    const files = await readUploads(this.paths, this.ctx);
    const record = await this.client.change(this.token, { type: "edit", title: null, files, remove: [] });
    await this.print(record, [`version ${record.versions.length}`]);
  }
}

@Define({ description: "Remove files, as a new version", effect: "write", aliases: ["rm"] })
class Remove extends OnRecord {
  @Positional({ type: ["string"], required: true, valueName: "NAME", complete: fileNames }) names!: string[];

  async execute() {
    const record = await this.client.change(this.token, { type: "edit", title: null, files: [], remove: this.names });
    await this.print(record, [`version ${record.versions.length}`]);
  }
}

export default class Files extends Command {
  @Subcommand(List) list?: List;
  @Subcommand(Cat) cat?: Cat;
  @Subcommand(Export) export?: Export;
  @Subcommand(Add) add?: Add;
  @Subcommand(Remove) remove?: Remove;
}

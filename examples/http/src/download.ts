import { type FileHandle, open } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { resolve } from "node:path";
import { unescape } from "node:querystring";
import { pipeline } from "node:stream/promises";
import { CommandError, findCause, type Io } from "tagline";
import { progress } from "tagline/output";
import { contentOf } from "./send.js";

function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(bytes || 1) / 10), 4);
  return power ? `${(bytes / 1024 ** power).toFixed(1)} ${"KMGT"[power - 1]}iB` : `${bytes} B`;
}

/** A response's content, with a bar while it is read, or a spinner if its size is unknown. */
async function* withProgress(io: Io, response: IncomingMessage) {
  const bar = progress(io, { total: Number(response.headers["content-length"]) || undefined, format: formatSize });
  try {
    for await (const chunk of contentOf(response)) {
      bar.advance(chunk.length);
      yield chunk;
    }
  } finally {
    bar.done();
  }
}

/** The name that the server or the URL suggests. It is never a path or a hidden file. */
function suggestedName(response: IncomingMessage, url: URL): string {
  const [, quoted, bare] =
    /\bfilename=(?:"([^"]*)"|([^;\s]+))/i.exec(response.headers["content-disposition"] ?? "") ?? [];
  const name = (quoted ?? bare ?? unescape(url.pathname)).split(/[/\\]/).at(-1)!;
  return name.replace(/\p{Cc}/gu, "").replace(/^\.+/, "") || "index";
}

/** Makes a new file, numbering the name if it is taken. */
async function create(cwd: string, wanted: string): Promise<[name: string, file: FileHandle]> {
  for (let count = 0; ; count++) {
    const name = count ? `${wanted}-${count}` : wanted;
    try {
      return [name, await open(resolve(cwd, name), "wx")];
    } catch (error) {
      if (!findCause(error, "EEXIST")) throw error;
    }
  }
}

/** Saves a response's content. Only a file that the user named as `output` is ever replaced. */
export async function download(io: Io, response: IncomingMessage, url: URL, output: string | undefined): Promise<void> {
  const content = withProgress(io, response);
  if (output === "-") return pipeline(content, io.stdout, { end: false, signal: io.signal });
  let name = output ?? suggestedName(response, url);
  let file: FileHandle | undefined;
  try {
    [name, file] = output ? [output, await open(resolve(io.cwd, output), "w")] : await create(io.cwd, name);
    const sink = file.createWriteStream();
    await pipeline(content, sink, { signal: io.signal });
    io.stderr.write(`Saved ${formatSize(sink.bytesWritten)} to ${name}\n`);
  } catch (cause) {
    throw new CommandError(file ? `${name} is incomplete` : `cannot save ${name}`, { kind: "download", cause });
  }
}

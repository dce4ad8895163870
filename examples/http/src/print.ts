import type { IncomingMessage } from "node:http";
import { pipeline } from "node:stream/promises";
import type { Io } from "tagline";
import type { Request } from "./request.js";

/** Keeps a server's text from acting on the terminal. */
function harmless(text: string): string {
  return text.replaceAll("\r", "").replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

async function* forTerminal(content: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let last = "";
  for await (const chunk of content) {
    const text = harmless(decoder.decode(chunk, { stream: true }));
    last = text || last;
    yield text;
  }
  yield decoder.decode() + (last && !last.endsWith("\n") ? "\n" : "");
}

/** Prints content byte for byte, unless it goes to a terminal. */
export function printContent({ stdout, signal }: Io, content: AsyncIterable<Uint8Array>): Promise<void> {
  return pipeline(stdout.isTTY ? forTerminal(content) : content, stdout, { end: false, signal });
}

export async function printRequest(io: Io, { method, url, headers, body }: Request): Promise<void> {
  const lines = headers.map(([name, value]) => `${name}: ${/^authorization$/i.test(name) ? "(hidden)" : value}\r\n`);
  io.stdout.write(`${method} ${url.pathname}${url.search} HTTP/1.1\r\n${lines.join("")}\r\n`);
  if (body) await printContent(io, body.stream());
}

export function printHead(
  { stdout }: Io,
  { httpVersion, statusCode, statusMessage, rawHeaders }: IncomingMessage,
): void {
  const lines = rawHeaders.map((text, index) => (index % 2 ? `${text}\n` : `${text}: `));
  stdout.write(harmless(`HTTP/${httpVersion} ${statusCode} ${statusMessage}\n${lines.join("")}\n`));
}

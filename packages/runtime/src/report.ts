import { type CommandNode, messageOf, type Run } from "@tagline/core";

export async function report(
  { grammar, io, frames }: Run,
  path: readonly CommandNode[],
  error: unknown,
): Promise<void> {
  try {
    await (await import("@tagline/help")).printError(grammar, path, error, io, frames);
  } catch {
    // The reporter is loaded from disk, which may be the very thing that failed.
    io.stderr.write(`error: ${messageOf(error)}\n`);
  }
}

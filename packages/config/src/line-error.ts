import { UsageError } from "@tagline/core";
import { TextError } from "@tagline/text";

/** A mistake on a line, found by code that does not know the file's name. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
    readonly hint?: string | undefined,
  ) {
    super(message);
  }
}

/** Does work on one file, and turns a mistake in it into the error that users see. */
export async function within<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof LineError || error instanceof TextError)) throw error;
    throw new UsageError(`${file}:${error.line}: ${error.message}`, { kind: "config", hint: error.hint });
  }
}

// What one call gives back: its data, its other output and its errors, each within the limit.
import type { CallToolResult } from "@modelcontextprotocol/sdk/types.js";
import { type Data, type ErrorData, isRecord, type Receiver } from "@tagline/output";
import { type Service, service } from "tagline";

export interface Result extends Receiver {
  /** Takes other output, and tells whether there is room for more. */
  print(bytes: Uint8Array): boolean;
  fail(error: ErrorData): void;
  finish(exitCode: number): CallToolResult;
}

/** The result of the call that a run is for, if it is for one. */
export const RESULT: Service<Result | undefined> = service<Result | undefined>("result", () => undefined);

/** The whole characters in a text's first bytes. */
function head(bytes: Uint8Array, limit: number): string {
  return new TextDecoder().decode(bytes.subarray(0, limit), { stream: true });
}

function shortened(error: ErrorData, limit: number): ErrorData {
  const cut = (text: string): string =>
    Buffer.byteLength(text) > limit ? `${head(Buffer.from(text), limit)}… [cut]` : text;
  return { ...error, message: cut(error.message), causes: error.causes.map(cut) };
}

export function createResult(limit: number): Result {
  const chunks: Uint8Array[] = [];
  const shown: Data[] = [];
  const errors: ErrorData[] = [];
  let textSize = 0;
  let dataSize = 0;
  /** The JSON of a lone value that was too large. Its start is of more use than nothing. */
  let tooLarge: string | undefined;

  const add = (list: Data[], data: Data): boolean => {
    if (dataSize <= limit) dataSize += Buffer.byteLength(JSON.stringify(data)) + 1;
    return dataSize <= limit && list.push(data) > 0;
  };
  const list: Result["list"] = () => {
    const rows: Data[] = [];
    add(shown, rows);
    return (row) => add(rows, row);
  };
  const print: Result["print"] = (bytes) => {
    if (textSize < limit) chunks.push(Buffer.from(bytes.subarray(0, limit)));
    return (textSize += bytes.length) <= limit;
  };

  /** The protocol wants an object, so anything else stands under `result`. */
  const structured = (error: ErrorData | undefined): Record<string, unknown> | undefined => {
    const isCut = dataSize > limit;
    const result = shown.length > 1 ? shown : shown[0];
    if (error || isCut) return { error, result, truncated: isCut || undefined };
    return isRecord(result) ? result : shown.length ? { result } : undefined;
  };

  return {
    list,
    print,
    value(data) {
      if (Array.isArray(data)) data.every(list());
      else if (!add(shown, data) && !shown.length) tooLarge ??= head(Buffer.from(JSON.stringify(data)), limit);
    },
    fail(error) {
      // The first errors tell most, but the last may be the one that ended the run.
      errors.splice(100, 1, shortened(error, limit));
    },
    finish(exitCode) {
      const silent = { kind: "failed", message: `the command exited with code ${exitCode}`, hint: null, causes: [] };
      const error = exitCode
        ? (errors.find((each) => each.exitCode === exitCode) ?? { ...silent, exitCode })
        : undefined;
      for (const other of errors) if (other !== error) print(Buffer.from(`${JSON.stringify({ error: other })}\n`));
      const structuredContent = structured(error);
      const texts = [
        head(Buffer.concat(chunks), limit),
        textSize > limit && `[The output was cut at ${limit} of ${textSize} bytes.]`,
        // A client may show the model the text alone.
        structuredContent && JSON.stringify(structuredContent),
        tooLarge,
        dataSize > limit && `[The data was cut at ${limit} bytes. Ask for less.]`,
      ];
      return {
        content: texts.flatMap((text) => (text ? [{ type: "text", text }] : [])),
        structuredContent,
        isError: Boolean(error),
      };
    },
  };
}

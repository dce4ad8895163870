// A finished call as the protocol's result.
import type { CallToolResult } from "@modelcontextprotocol/server";
import { type Data, type ErrorData, isRecord } from "@tagline/output";
import { type OutputKind, TEXT_KEY } from "./output-schema.js";
import type { Recording } from "./recording.js";
import { type Redact, redactData, redactStart } from "./redact.js";
import type { Tool } from "./tools.js";
import { withArgumentHint } from "./values.js";

type Structured = Record<string, unknown>;

/** The whole characters in the first `limit` bytes. */
function head(bytes: Uint8Array, limit: number): string {
  return new TextDecoder().decode(bytes.subarray(0, limit), { stream: true });
}

function shorten(error: ErrorData, limit: number): ErrorData {
  const cut = (text: string): string =>
    Buffer.byteLength(text) > limit ? `${head(Buffer.from(text), limit)}… [cut]` : text;
  return { ...error, message: cut(error.message), causes: error.causes.map(cut) };
}

function plainError(kind: string, message: string, exitCode: number): ErrorData {
  return { kind, message, hint: null, causes: [], exitCode };
}

/** The error that ended the run, if it failed. The others that it reported are added to its text. */
function takeError(tool: Tool, recording: Recording, exitCode: number): ErrorData | undefined {
  const errors = recording.errors.map((error) => shorten(withArgumentHint(tool, error), recording.limit));
  const last = exitCode ? errors.find((error) => error.exitCode === exitCode) : undefined;
  for (const error of errors) {
    if (error !== last) recording.print(Buffer.from(`${JSON.stringify({ error })}\n`));
  }
  if (!exitCode) return undefined;
  return last ?? plainError("failed", `the command exited with code ${exitCode}`, exitCode);
}

async function printedTexts({ printed, limit, textSize }: Recording, redact: Redact): Promise<string[]> {
  const text = await redactStart(head(printed, limit), head(printed, Infinity), redact);
  return textSize > limit ? [text, `[The output was cut at ${limit} of ${textSize} bytes.]`] : [text];
}

async function cutDataTexts({ isDataCut, tooLarge, limit }: Recording, redact: Redact): Promise<string[]> {
  if (!isDataCut) return [];
  const json = tooLarge === undefined ? "" : JSON.stringify(await redactData(tooLarge, redact));
  return [head(Buffer.from(json), limit), `[The data was cut at ${limit} bytes. Ask for less.]`];
}

/** Older clients want an object, so anything else is put under `result`. */
function structure(shown: Data[], isCut: boolean, error: ErrorData | undefined): Structured | undefined {
  const result = shown.length > 1 ? shown : shown[0];
  if (error || isCut) return { error, result, truncated: isCut || undefined };
  if (!shown.length) return undefined;
  return isRecord(result) ? result : { result };
}

/** The data in the form that the tool's `outputSchema` promises, or undefined if it has another. */
function structureAsDeclared(kind: OutputKind, shown: Data[], isCut: boolean): Structured | undefined {
  const truncated = isCut || undefined;
  // A command may show a list page by page, or show nothing when it is empty.
  if (kind === "list") return shown.every(Array.isArray) ? { result: shown.flat(), truncated } : undefined;
  const [result] = shown;
  if (shown.length !== 1) return undefined;
  if (kind === "value") return { result, truncated };
  return isRecord(result) && !isCut ? result : undefined;
}

/** Where a result has `structuredContent`, many clients show the model nothing else. */
function withText(structured: Structured, texts: readonly string[]): Structured {
  const text = texts.filter(Boolean).join("\n");
  if (!text) return structured;
  let key = TEXT_KEY;
  while (key in structured) key = `_${key}`;
  return { ...structured, [key]: text };
}

export async function createResult(
  tool: Tool,
  recording: Recording,
  exitCode: number,
  redact: Redact,
): Promise<CallToolResult> {
  const { isDataCut } = recording;
  let error = takeError(tool, recording, exitCode);
  const shown = await redactData(recording.shown, redact);
  const declared = tool.output && !error ? structureAsDeclared(tool.output, shown, isDataCut) : undefined;
  if (tool.output && !error && !declared) {
    const why = isDataCut ? "its data is too large" : "it did not show the data that it declares";
    error = plainError("mcp", `the command succeeded, but ${why}`, 0);
  }
  const data = declared ?? structure(shown, isDataCut, error);
  const before = await printedTexts(recording, redact);
  const after = await cutDataTexts(recording, redact);
  // Some clients check even an error against the `outputSchema`, and would report that in its place.
  const structured = tool.output ? declared : data;
  const texts = [...before, data ? JSON.stringify(data) : "", ...after];
  return {
    content: texts.filter(Boolean).map((text) => ({ type: "text", text })),
    structuredContent: structured && withText(structured, [...before, ...after]),
    isError: Boolean(error),
  };
}

// YAML in block style. The data is only JSON, and writing that directly takes a fraction of a general library's time.
import { service } from "tagline";
import { type Data, isRecord, members, toData, unwrap } from "../data.js";
import { type Encoder, narrow, type Outline, rowData } from "./format.js";
import { inlineText, scalar } from "./yaml-scalars.js";

const STEP = "  ";
/** YAML allows 1,024 characters for a key without `?`, and some readers count bytes. */
const LONGEST_SIMPLE_KEY = 256;

const DOCUMENTS = service("yaml documents", () => ({ count: 0 }));

function keyText(key: string, indent: string): string {
  const text = inlineText(key);
  return text.length > LONGEST_SIMPLE_KEY ? `? ${text}\n${indent}:` : `${text}:`;
}

/** Returns the lines of a list or a record, each with `indent`. An empty one has no lines. */
function block(data: Data[] | Record<string, Data>, indent: string): string {
  let text = "";
  if (Array.isArray(data)) {
    for (const item of data) text += listItem(item, indent);
  } else {
    for (const key of Object.keys(data)) if (data[key] !== undefined) text += recordMember(key, data[key], indent);
  }
  return text;
}

function emptyCollection(data: object): string {
  return Array.isArray(data) ? "[]" : "{}";
}

/** Returns a value whose first line follows other text, and whose further lines have `indent`. */
function node(data: Data, indent: string): string {
  if (typeof data !== "object" || !data) return `${scalar(data, indent)}\n`;
  return block(data, indent).slice(indent.length) || `${emptyCollection(data)}\n`;
}

function listItem(data: Data, indent: string): string {
  return `${indent}- ${node(data, indent + STEP)}`;
}

function recordMember(key: string, data: Data, indent: string): string {
  const label = indent + keyText(key, indent);
  if (typeof data !== "object" || !data) return `${label} ${scalar(data, indent + STEP)}\n`;
  const lines = block(data, indent + STEP);
  return lines ? `${label}\n${lines}` : `${label} ${emptyCollection(data)}\n`;
}

/** Yields the same text as {@link block}, without converting more than one item of a list at a time. */
function* blockPieces(value: unknown[] | Record<string, unknown>, parents: readonly object[]): Generator<string> {
  const indent = STEP.repeat(parents.length);
  if (Array.isArray(value)) {
    for (const item of value) yield listItem(rowData(item), indent);
    return;
  }
  for (const [key, member] of members(value, parents)) {
    if (typeof member !== "object" || !member) {
      yield recordMember(key, member, indent);
      continue;
    }
    const inner = blockPieces(member, [...parents, value]);
    const first = inner.next();
    yield indent + keyText(key, indent) + (first.done ? ` ${emptyCollection(member)}\n` : `\n${first.value}`);
    yield* inner;
  }
}

export function yaml({ ctx, isList, chosen }: Outline): Encoder<Data> {
  const documents = ctx.get(DOCUMENTS);
  let hasStarted = false;
  /** Returns what goes before the result's first text. Each result of a run is a document of its own. */
  const start = (): string => {
    if (hasStarted) return "";
    hasStarted = true;
    documents.count++;
    return documents.count > 1 ? "---\n" : "";
  };
  return {
    prepare: (value) => rowData(narrow(value, chosen)),
    encode: (rows) => start() + rows.map((row) => listItem(row, "")).join(""),
    *encodeValue(value) {
      const top = unwrap(narrow(value, chosen));
      if (isRecord(top)) for (const piece of blockPieces(top, [])) yield start() + piece;
      else yield start() + node(toData(top), "");
    },
    end: () => (hasStarted ? "" : `${start()}${isList ? "[]" : "{}"}\n`),
  };
}

import { printable } from "tagline";
import { type Data, isRecord, members, unwrap, type Unwrapped } from "../data.js";
import { type Encoder, narrow, type Outline, rowData } from "./format.js";

/** JSON leaves some control characters as they are. The escapes that `printable` writes for them are JSON's too. */
function stringify(data: Data | readonly Data[]): string {
  return printable(JSON.stringify(data));
}

/** Returns any value as one line of JSON. */
export function jsonLine(value: unknown): string {
  return `${stringify(rowData(value))}\n`;
}

function* pieces(value: Unwrapped, parents: readonly object[]): Generator<string> {
  let comma = "";
  if (Array.isArray(value)) {
    yield "[";
    for (const item of value) {
      yield comma + stringify(rowData(item));
      comma = ",";
    }
    yield "]";
  } else if (isRecord(value)) {
    const path = [...parents, value];
    yield "{";
    for (const [key, member] of members(value, parents)) {
      yield `${comma}${stringify(key)}:`;
      yield* pieces(member, path);
      comma = ",";
    }
    yield "}";
  } else {
    yield stringify(value ?? null);
  }
}

export function jsonl({ chosen }: Outline): Encoder<Data> {
  return {
    prepare: (value) => rowData(narrow(value, chosen)),
    encode(rows) {
      let text = "";
      for (const row of rows) text += `${JSON.stringify(row)}\n`;
      return printable(text);
    },
    *encodeValue(value) {
      yield* pieces(unwrap(narrow(value, chosen)), []);
      yield "\n";
    },
  };
}

export function json(outline: Outline): Encoder<Data> {
  const lines = jsonl(outline);
  if (!outline.isList) return lines;
  let hasRows = false;
  return {
    prepare: lines.prepare,
    encode(rows) {
      const opener = hasRows ? "," : "[";
      hasRows = true;
      return opener + stringify(rows).slice(1, -1);
    },
    end: () => (hasRows ? "]\n" : "[]\n"),
  };
}

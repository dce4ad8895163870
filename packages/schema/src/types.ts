// What JSON Schema needs to know about each built-in value type.

/** How the values of one type are written in JSON. */
export interface TypeRow {
  /** The JSON type of a value. `any` is the `json` type, and `custom` is a type that the program defines. */
  readonly kind: "string" | "boolean" | "number" | "integer" | "any" | "custom";
  readonly minimum?: number;
  readonly maximum?: number;
  /** Whether it holds integers that a JSON number would round. */
  readonly isWide?: boolean;
  /** Whether the text may be a bare integer, as a size in bytes may. */
  readonly takesInteger?: boolean;
  /** How the text is written. */
  readonly notation?: string;
}

function signed(bits: number): TypeRow {
  return { kind: "integer", minimum: -(2 ** (bits - 1)), maximum: 2 ** (bits - 1) - 1 };
}

function unsigned(bits: number): TypeRow {
  return { kind: "integer", minimum: 0, maximum: 2 ** bits - 1 };
}

export const TYPE_ROWS: Readonly<Record<string, TypeRow>> = {
  string: { kind: "string" },
  boolean: { kind: "boolean" },
  number: { kind: "number" },
  integer: { kind: "integer" },
  counter: { kind: "integer", minimum: 0 },
  int8: signed(8),
  int16: signed(16),
  int32: signed(32),
  uint8: unsigned(8),
  uint16: unsigned(16),
  uint32: unsigned(32),
  int64: { kind: "integer", isWide: true },
  uint64: { kind: "integer", isWide: true, minimum: 0 },
  bigint: { kind: "integer", isWide: true },
  json: { kind: "any" },
  duration: { kind: "string", notation: "A duration with units, such as 30s or 1h30m" },
  bytes: { kind: "string", takesInteger: true, notation: "A size, such as 512 or 4MiB" },
  date: { kind: "string", notation: "An ISO 8601 date or time, such as 2030-01-31 or 2030-01-31T09:30:00Z" },
  url: { kind: "string", notation: "A URL" },
  ip: { kind: "string", notation: "An IP address" },
  regexp: { kind: "string", notation: "A regular expression" },
  hex: { kind: "string", notation: "Bytes in hexadecimal" },
  path: { kind: "string", notation: "A path" },
  file: { kind: "string", notation: "The path of a file" },
  directory: { kind: "string", notation: "The path of a folder" },
};

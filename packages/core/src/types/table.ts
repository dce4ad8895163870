import type { BuiltinTypes } from "../declare/field-types.js";
import { bytes } from "./bytes.js";
import { date } from "./date.js";
import { duration } from "./duration.js";
import { integer, sized } from "./integer.js";
import { hex, ip, json, regexp, url } from "./notations.js";
import { directory, file, path } from "./paths.js";
import { boolean, number, string } from "./primitives.js";
import type { ValueType } from "./value-type.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** Every built-in type, by the name that a `type` tag gives it. */
export const TYPES: Readonly<Record<keyof BuiltinTypes, ValueType>> = {
  string,
  path,
  file,
  directory,
  ip,
  boolean,
  counter: integer("counter", "number", 0n, SAFE),
  number,
  integer: integer("integer", "number", -SAFE, SAFE),
  int8: sized(8, true),
  int16: sized(16, true),
  int32: sized(32, true),
  uint8: sized(8, false),
  uint16: sized(16, false),
  uint32: sized(32, false),
  int64: sized(64, true),
  uint64: sized(64, false),
  bigint: integer("bigint", "bigint"),
  duration,
  bytes,
  date,
  url,
  regexp,
  json,
  hex,
};

import { aligned } from "../table/aligned.js";
import { csv } from "./csv.js";
import type { Format } from "./format.js";
import { json, jsonl } from "./json.js";
import { tabs } from "./tabs.js";
import { yaml } from "./yaml.js";

/** Every format, by the name that `--format` takes. */
export const FORMATS = {
  table: (outline) => (outline.ctx.stdout.isTTY ? aligned(outline) : tabs(outline)),
  json,
  jsonl,
  csv,
  yaml,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

import { loadAligned } from "./aligned.js";
import { csv } from "./csv.js";
import type { FormatLoader } from "./format.js";
import { json, jsonl } from "./json.js";
import { tabs } from "./tabs.js";
import { loadYaml } from "./yaml.js";

/** Every format, by the name that `--format` takes. */
export const FORMATS = {
  table: ({ stdout }) => (stdout.isTTY ? loadAligned() : tabs),
  json: () => json,
  jsonl: () => jsonl,
  csv: () => csv,
  yaml: loadYaml,
} satisfies Record<string, FormatLoader>;

export type FormatName = keyof typeof FORMATS;

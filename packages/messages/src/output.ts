// The formats plugin, show and the pager.
import { capped, listed } from "./lists.js";

function quotedList(names: readonly string[]): string {
  return listed(names.map((name) => `"${name}"`));
}

export const OUTPUT = {
  "description.json": "Print JSON, as --format json does",
  "description.format": "How to print data",
  "description.columns": "Print only these columns",
  "invalid-choice.column": ({ name }: { name: string }): string => `unknown column "${name}" in --columns`,
  "hint.columns": ({ names }: { names: readonly string[] }): string => `use any of ${capped(names).join(", ")}`,
  /** `available` are keys that the rows do have. */
  "warning.empty-column": ({ names, available }: { names: readonly string[]; available: readonly string[] }): string =>
    `--columns names ${quotedList(names)}, which no row has; the keys are ${listed(available)}`,
  "warning.late-column": ({ names }: { names: readonly string[] }): string =>
    `the CSV leaves out ${quotedList(names)}, which the first rows lack; use --columns, or --format jsonl`,
  /** `variable` is the one that names the pager, or could name another. */
  "warning.pager": ({ command, variable }: { command: string; variable: string }): string =>
    `the pager "${command}" failed; set ${variable} to another, or to "" for none`,
};

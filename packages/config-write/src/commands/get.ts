import { type Context, hasDefault } from "@tagline/core";
import { currentValue, type Literal } from "@tagline/config-read";
import { ownerDepth, resolveOptionKey } from "../config-key.js";
import { readerFor, warn } from "../run-config.js";
import { fillFromView, openView } from "./in-force.js";
import { print, toData } from "./print.js";

function toLines(value: Literal): string {
  const items = value instanceof Map ? [...value].map(([key, item]) => `${key}=${item}`) : [value].flat();
  return items.map((item) => `${item}\n`).join("");
}

/** Prints a value, with a line for each item. As in git, the exit code is 1 if there is none. */
export async function get(ctx: Context, name: string, isProject: boolean): Promise<number> {
  const { keys, option, entry } = await resolveOptionKey(readerFor(ctx).grammar.root, name);
  const view = await openView(ctx, isProject);
  const { commands } = await fillFromView(ctx, view, keys.path, { usesLookup: true });
  warn(ctx, view.warnings);

  const owner = commands[ownerDepth(keys.path, option)]!;
  // The program has asked that such a default be kept out of sight.
  const isDefaultHidden = (option.secret || option.defaultMask !== undefined) && hasDefault(option);
  if (!owner.resolved.has(option) && (isProject || isDefaultHidden)) return 1;
  const whole = currentValue(owner, option);
  const entries = whole instanceof Map ? whole : undefined;
  const value = entry === undefined ? whole : entries?.get(entry);
  if (value === undefined) return 1;
  await print(ctx, toData(value), toLines(value));
  return 0;
}

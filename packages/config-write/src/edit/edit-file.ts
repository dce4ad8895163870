// Changes one key of a config file, and no other byte. The result is read back before it is trusted.
import { message } from "@tagline/core";
import {
  decodeFile,
  type Document,
  type Item,
  LineError,
  type Literal,
  type Pair,
  parseFile,
  type Plain,
  separateAddresses,
  type Table,
} from "@tagline/config-read";
import type { ConfigKey, StrayKey } from "../config-key.js";
import { FileText } from "./file-text.js";
import { assignedEntries, type Assignment, findAssignments, findHome, findStray } from "./find.js";
import { type Draft, entryAssignments, type MapChange, planMap, planValue, remove } from "./plan.js";
import type { Splice } from "./splices.js";

/** No change needs more. One that is not done by then cannot be written in the file's format. */
const MOST_STEPS = 6;

export interface Change {
  readonly key: ConfigKey | StrayKey;
  /** Without a value, the key is removed. */
  readonly value?: Literal | undefined;
}

/** Returns the next edit, or none when the file is as it should be. */
type Plan = (draft: Draft, assignments: readonly Assignment[]) => Splice[];

function find(top: Table, { key }: Change): Assignment[] {
  return key.option ? findAssignments(top, key) : findStray(top, key);
}

function choosePlan(top: Table, { key, value }: Change): Plan {
  if (!key.option) return remove;
  const { option, entry } = key;
  const toMap = (map: MapChange): Plan => {
    return (draft, assignments) => planMap(draft, key, assignments, map);
  };
  if (entry === undefined) {
    if (value === undefined) return remove;
    if (value instanceof Map) return toMap({ entries: value, only: undefined });
    return (draft, assignments) => planValue(draft, key, assignments, value);
  }

  const holders = entryAssignments(option, findAssignments(top, key));
  const entries = new Map<string, Plain>(holders.flatMap((holder) => assignedEntries(option, holder)));
  if (value !== undefined) return toMap({ entries: entries.set(entry, value as Plain), only: entry });
  const wasThere = entries.delete(entry) || holders.some((holder) => holder.entry === entry);
  if (!wasThere) return () => [];
  // An empty map would still override the default one.
  const hasOthers = entries.size > 0 || holders.some((holder) => (holder.entry ?? entry) !== entry);
  return hasOthers ? toMap({ entries, only: entry }) : remove;
}

/** Each value of a file with its key, apart from those of the pairs that are being changed. */
function otherValues(top: Table, assignments: readonly Assignment[]): string {
  const changed = new Set<Pair>(assignments.map(({ pair }) => pair));
  const rows: string[] = [];

  function visit(item: Item, path: readonly (string | number)[], isCopy: boolean): void {
    if (item.kind === "scalar") {
      const lines = [item, ...(item.continuations ?? [])].map(({ text }) => text);
      if (item.form !== "null") rows.push(JSON.stringify([path, lines]));
    } else if (item.kind === "list") {
      for (const [index, each] of item.items.entries()) visit(each, [...path, index], isCopy || Boolean(each.isAlias));
    } else {
      for (const pair of item.pairs) {
        // What an alias or `<<` has copied belongs to another key, though it is the same pair.
        const isInnerCopy = isCopy || Boolean(pair.value.isAlias || pair.isMerged);
        if (isCopy || !changed.has(pair)) visit(pair.value, [...path, pair.key], isInnerCopy);
      }
    }
  }

  visit(top, [], false);
  return rows.sort().join("\n");
}

/** The line to name if a change is refused: that of the key, or of the section that it would go in. */
function lineToName(top: Table, change: Change): number {
  const { key } = change;
  const pair = find(top, change).at(-1)?.pair ?? (key.option && findHome(top, key).parents.at(-1));
  return pair?.line ?? 1;
}

async function read(path: string, bytes: Buffer, { key }: Change): Promise<Document> {
  const { format, top } = await parseFile(path, decodeFile(bytes));
  return { format, top: format === "ini" ? separateAddresses(top, key.keys, false) : top };
}

/** Returns a file's bytes after a change. Throws a `LineError` if the file is not valid, or cannot be changed safely. */
export async function editFile(path: string, bytes: Buffer, change: Change): Promise<Buffer> {
  const original = await read(path, bytes, change);
  const plan = choosePlan(original.top, change);
  const refuse = (key: "config.shared" | "config.uneditable"): never => {
    throw new LineError(lineToName(original.top, change), message(key));
  };

  const file = new FileText(bytes);
  let document = original;
  for (let step = 0; step < MOST_STEPS; step++) {
    const assignments = find(document.top, change);
    const splices = plan({ ...document, text: file.text }, assignments);
    if (!splices.length) {
      if (step === 0) return bytes;
      const before = otherValues(original.top, find(original.top, change));
      if (otherValues(document.top, assignments) === before) return file.bytes;
      const hasAnchor = original.format === "yaml" && file.text.includes("&");
      refuse(hasAnchor ? "config.shared" : "config.uneditable");
    }
    file.apply(splices);
    document = await read(path, file.bytes, change).catch(() => refuse("config.uneditable"));
  }
  return refuse("config.uneditable");
}

import type { DeferredClass } from "../tree.js";
import type { CommandClass } from "./command.js";
import type { CommandTags } from "./tags.js";

/** A field's name, the tags of its class's `@Define` and of its `@Subcommand`, and where the build put the class. */
type Row = [key: string, header: CommandTags | null, tags: CommandTags | null, start: number, end: number];

/**
 * What `tagline build` leaves in place of a run of `@Subcommand` fields, so that a run reads only the one it chooses.
 * The build has checked them all, and none is a default command.
 */
export interface MountTable {
  /** Each row's name and aliases between spaces, then `=` and its number: `" scan s =0 report =1"`. */
  readonly names: string;
  /** One {@link Row} a line, as JSON. */
  readonly rows: string;
  /** The class that every row's class extends. */
  readonly Base: CommandClass;
  compile(start: number, end: number): CommandClass;
  /** The rows read so far, so that a class is defined once however many programs are made from it. */
  readonly mounts: Map<string, Mount>;
}

export interface Mount {
  readonly key: string;
  readonly target: DeferredClass;
  readonly tags: CommandTags | undefined;
}

export function readRow({ Base, compile, mounts }: MountTable, line: string): Mount {
  if (!mounts.has(line)) {
    const [key, header, tags, start, end] = JSON.parse(line) as Row;
    let Class: CommandClass | undefined;
    const target = { Base, tags: header ?? undefined, define: () => (Class ??= compile(start, end)) };
    mounts.set(line, { key, tags: tags ?? undefined, target });
  }
  return mounts.get(line)!;
}

/** The number of the row that a name or an alias chooses. */
export function rowNamed({ names }: MountTable, word: string): number | undefined {
  const at = /[ =]/.test(word) ? -1 : names.indexOf(` ${word} `);
  return at < 0 ? undefined : parseInt(names.slice(names.indexOf("=", at) + 1));
}

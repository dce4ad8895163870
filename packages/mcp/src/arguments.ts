// Which fields of a command a call may set, and what they are called.
import { inheritedSources } from "@tagline/runtime";
import type { Context, Source } from "tagline";
import type { ManifestCommand, ManifestField, ManifestOption, ManifestSlot } from "tagline/manifest";
import { acceptedName } from "./names.js";

export type Field = ManifestField & Partial<ManifestOption> & Partial<ManifestSlot>;

export interface Argument {
  /** Its name in the tool's schema. */
  readonly name: string;
  /** Its key for `toArgv`, which a call may use too. */
  readonly key: string;
  readonly field: Field;
  /** Whether the server's environment or config has a value for it, which takes the place of its default. */
  readonly isSupplied: boolean;
}

/** The commands from the root to a tool's own. */
export type Path = readonly ManifestCommand[];

/** Where each field on a path gets its value if a call does not set it. */
async function findSources(ctx: Context, path: Path): Promise<Map<Field, Source | undefined>> {
  const names = path.slice(1).map(({ name }) => name);
  // A bad value in one command's config must not stop the server. A call of that command reports it.
  const inherited = await inheritedSources(ctx, names).catch(() => []);
  const sources = new Map<Field, Source | undefined>();
  for (const [depth, { options, slots }] of path.entries()) {
    slots.forEach((slot, index) => sources.set(slot, inherited[depth]?.slots[index]));
    options.forEach((option, index) => sources.set(option, inherited[depth]?.options[index]));
  }
  // Only a real run asks the plugins to look values up, and the server's has done so for the root.
  for (const option of path[0]?.options ?? []) {
    const [long] = option.longs;
    const source = sources.get(option) ?? "default";
    if (long && !option.builtin && source === "default") sources.set(option, ctx.source(`--${long}`));
  }
  return sources;
}

function isForAgents({ hidden, secret, plugin, key }: Field): boolean {
  if (hidden || secret) return false;
  // A result is always data, so the options that choose a format mean nothing.
  if (plugin === "formats") return false;
  // A call answers a confirmation, but must not turn `--read-only` off.
  return plugin !== "safeguards" || key === "yes";
}

export async function collectArguments(ctx: Context, path: Path): Promise<Argument[]> {
  const sources = await findSources(ctx, path);
  const found = new Map<string, Omit<Argument, "name">>();
  for (const [depth, command] of path.entries()) {
    const below = path.slice(depth + 1).flatMap(({ options, slots }): Field[] => [...options, ...slots]);
    const fields: Field[] = [...command.slots, ...command.options];
    for (const field of fields) {
      const { key: ownKey, local, least } = field;
      if (ownKey === undefined || !isForAgents(field)) continue;
      if (command !== path.at(-1) && local && !least) continue;
      const source = sources.get(field) ?? "default";
      if (source === "argv" || source === "prompt") continue;
      // A nearer command's name wins, even that of a hidden field.
      const isShadowed = below.some((other) => other.key === ownKey || other.longs?.includes(ownKey));
      if (isShadowed && !least && field.longs) continue;
      const key = isShadowed ? `${command.name}.${ownKey}` : ownKey;
      found.set(key, { key, field, isSupplied: source !== "default" });
    }
  }
  const keys = [...found.keys()];
  return [...found.values()].map((argument) => ({ ...argument, name: acceptedName(argument.key, keys) }));
}

/** The argument that an option such as `--repo` or `-r` stands for. */
export function findByFlag(all: readonly Argument[], flag: string): Argument | undefined {
  const bare = flag.replace(/^(--?|\/)/, "");
  const byLong = all.findLast(({ field }) => field.longs?.includes(bare));
  const byShort = all.findLast(({ field }) => field.shorts?.includes(bare));
  return flag.startsWith("--") ? byLong : (byShort ?? byLong);
}

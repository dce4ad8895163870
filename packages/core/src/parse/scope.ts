import type { Binding } from "../option-names.js";
import type { CommandNode } from "../tree.js";
import type { Grammar } from "./grammar.js";

/** The depth of a built-in option. */
export const BUILTIN = -1;

/** The options that can be given at one point of a command line, by name without dashes. */
export interface Scope {
  readonly longs: ReadonlyMap<string, Binding>;
  readonly shorts: ReadonlyMap<string, Binding>;
  /** The long names of maps, which also take `--name.KEY`. */
  readonly maps?: readonly (readonly [string, Binding])[];
}

/**
 * The scope at the end of a path, where a nearer command's name shadows a farther one's.
 * `named` is the depth of the last command whose name was typed: above it, `local` options are gone.
 */
export function scopeOf(grammar: Grammar, path: readonly CommandNode[], named = path.length - 1): Scope {
  const longs = new Map<string, Binding>();
  const shorts = new Map<string, Binding>();
  const maps: [string, Binding][] = [];
  for (let depth = BUILTIN; depth < path.length; depth++) {
    for (const option of path[depth]?.options ?? grammar.builtinOptions) {
      if (option.local && Math.max(depth, 0) < named) continue;
      const binding = { option, depth, negated: false };
      for (const short of option.shorts) shorts.set(short, binding);
      for (const long of option.longs) {
        longs.set(long, binding);
        if (option.shape === "map") maps.push([long, binding]);
        if (option.negatable === true) longs.set(`no-${long}`, { option, depth, negated: true });
      }
      if (typeof option.negatable === "string") longs.set(option.negatable, { option, depth, negated: true });
    }
  }
  return { longs, shorts, maps };
}

import { type Binding, indexNames } from "../option-names.js";
import type { CommandNode } from "../tree.js";
import type { Grammar } from "./grammar.js";

/** The depth of a built-in option. */
export const BUILTIN = -1;

/** The options that can be typed at one point of a command line, by name without dashes. */
export interface Scope {
  readonly longs: ReadonlyMap<string, Binding>;
  readonly shorts: ReadonlyMap<string, Binding>;
  /** The long names of maps, which also take `--name.KEY`. */
  readonly maps?: readonly (readonly [string, Binding])[];
}

/**
 * The scope at the end of a path, where a nearer command's name shadows a farther one's.
 * `namedDepth` is the depth of the last command whose name was typed: above it, `local` options are gone.
 */
export function scopeAt(grammar: Grammar, path: readonly CommandNode[], namedDepth = path.length - 1): Scope {
  const longs = new Map<string, Binding>();
  const shorts = new Map<string, Binding>();
  const maps: [string, Binding][] = [];
  for (let depth = BUILTIN; depth < path.length; depth++) {
    const names = indexNames(path[depth]?.options ?? grammar.builtinOptions);
    const hasLocals = Math.max(depth, 0) >= namedDepth;
    names.shorts.forEach(({ option, negated }, name) => {
      if (hasLocals || !option.local) shorts.set(name, { option, negated, depth });
    });
    names.longs.forEach(({ option, negated }, name) => {
      if (option.local && !hasLocals) return;
      const binding = { option, negated, depth };
      longs.set(name, binding);
      if (option.shape === "map" && !negated) maps.push([name, binding]);
    });
  }
  return { longs, shorts, maps };
}

/**
 * A scope that is worked out when a name is first looked up. A scan passes through one scope for each command, and
 * needs only those in which it meets an option.
 */
export class LazyScope implements Scope {
  #scope: Scope | undefined;

  constructor(private readonly create: () => Scope) {}

  get longs(): Scope["longs"] {
    return this.#get().longs;
  }

  get shorts(): Scope["shorts"] {
    return this.#get().shorts;
  }

  get maps(): Scope["maps"] {
    return this.#get().maps;
  }

  #get(): Scope {
    this.#scope ??= this.create();
    return this.#scope;
  }
}

/** A scope in which `--name.KEY` is no option. */
export function withoutMaps({ longs, shorts }: Scope): Scope {
  return { longs, shorts };
}

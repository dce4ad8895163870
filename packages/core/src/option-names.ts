// Which option a name means. The scanner, the collector, help and `tagline diff` all ask here.
import type { OptionNode } from "./tree.js";

/** The names of an option in the tree, or of one in a manifest, which lists its negatives. */
export interface NamedOption {
  readonly longs: readonly string[];
  readonly shorts: readonly string[];
  readonly negatable: boolean | string;
  readonly negatives?: readonly string[];
}

/** What one name means. */
export interface NameMeaning<Option = OptionNode> {
  readonly option: Option;
  /** Whether the name is a negative one, such as `--no-color`. */
  readonly negated: boolean;
}

/** What a name means at one point of a command line. */
export interface Binding<Option = OptionNode> extends NameMeaning<Option> {
  /** The position on the path of the command that owns the option, or `BUILTIN`. */
  readonly depth: number;
}

/** The names of some options, without dashes. */
export interface NameIndex<Option = OptionNode> {
  readonly longs: ReadonlyMap<string, NameMeaning<Option>>;
  readonly shorts: ReadonlyMap<string, NameMeaning<Option>>;
}

/** The long names that turn an option off, without dashes. */
export function negativeNames({ negatives, negatable, longs }: NamedOption): readonly string[] {
  if (negatives) return negatives;
  if (negatable === true) return longs.map((long) => `no-${long}`);
  return negatable ? [negatable] : [];
}

/** All of an option's names, with their dashes. */
export function dashedNames(option: NamedOption): string[] {
  const longs = [...option.longs, ...negativeNames(option)];
  return [...longs.map((long) => `--${long}`), ...option.shorts.map((short) => `-${short}`)];
}

/** Keyed by the list of options, because a program may give a node another list. */
const indexes = new WeakMap<readonly NamedOption[], NameIndex<NamedOption>>();

/** Indexes one command's options by name. Of two options with one name, the later wins. */
export function indexNames<Option extends NamedOption>(options: readonly Option[]): NameIndex<Option> {
  const known = indexes.get(options);
  if (known) return known as NameIndex<Option>;
  const longs = new Map<string, NameMeaning<Option>>();
  const shorts = new Map<string, NameMeaning<Option>>();
  for (const option of options) {
    const meaning = { option, negated: false };
    for (const short of option.shorts) shorts.set(short, meaning);
    for (const long of option.longs) longs.set(long, meaning);
    for (const long of negativeNames(option)) longs.set(long, { option, negated: true });
  }
  const index = { longs, shorts };
  indexes.set(options, index);
  return index;
}

type Path<Option> = readonly { readonly options: readonly Option[] }[];

function findNearest<Option extends NamedOption>(
  path: Path<Option>,
  find: (names: NameIndex<Option>) => NameMeaning<Option> | undefined,
): Binding<Option> | undefined {
  for (let depth = path.length - 1; depth >= 0; depth--) {
    const meaning = find(indexNames(path[depth]!.options));
    if (meaning) return { ...meaning, depth };
  }
  return undefined;
}

/**
 * The option that a name in `option`'s `requires` or `conflicts` tag means. `path` leads to `option`'s command, and the
 * nearest command that has the name wins, even with a `local` option. `-x` is a short name if there is one, and else
 * a long name as the Go style writes it. A long name is first looked for in `option`'s own namespace.
 */
export function findRuleTarget<Option extends NamedOption>(
  path: Path<Option>,
  option: Pick<OptionNode, "namespace">,
  name: string,
): Binding<Option> | undefined {
  const bare = name.replace(/^--?/, "");
  const short = name.startsWith("--") ? undefined : findNearest(path, ({ shorts }) => shorts.get(bare));
  return short ?? findNearest(path, ({ longs }) => longs.get(option.namespace + bare) ?? longs.get(bare));
}

// The command tree as tables that a shell can walk. Whatever can be worked out ahead is asked of the parser and the
// engine here, so that the scripts hold as few rules of their own as they can.
import {
  type Binding,
  BUILTIN,
  childrenOf,
  type CommandNode,
  type Completer,
  defaultChild,
  expectsCommand,
  type FieldNode,
  findChild,
  type Grammar,
  isToggle,
  load,
  needsValue,
  type OptionNode,
  readOptions,
  type Scan,
  scanWords,
  type Scope,
  scopeOf,
  shadows,
  sharesSet,
  visibleChildren,
} from "@tagline/core";
import { heirOfWords } from "../engine/find.js";
import { capacityOf, commandOffers, eagerHeir, optionOffers } from "../engine/names.js";
import { distinct, isTypable, type Offer, offerOf } from "../engine/offer.js";
import { endingsOf, type PathCompleter } from "../engine/paths.js";
import { candidateOffer, completerOf, completesAttached, separatorOf } from "../engine/values.js";
import { rowOf } from "../protocol.js";
import { FIELD, OPTION, POSITION, STATE } from "./records.js";
import { forecast } from "./forecast.js";
import { type Cell, createStore, type Store } from "./store.js";

export interface Tables extends Pick<Store, "rows" | "searched"> {
  /** The number of the root's state. */
  readonly start: number;
}

export async function compileTables(grammar: Grammar): Promise<Tables> {
  const { settings } = grammar;
  const { rows, searched, list, sorted, record } = createStore();
  const offerTable = (offers: readonly Offer[]): number => sorted(distinct(offers.filter(isTypable)).map(rowOf));

  /** The names, and under `abbreviations` every start of one. */
  const typable = (names: readonly string[]): string[] => {
    const starts = (name: string): string[] => [...name].map((_, end, all) => all.slice(0, end + 1).join(""));
    return [...new Set(settings.abbreviations ? names.flatMap(starts) : names)];
  };

  function source(field: FieldNode, part: "keys" | "values"): [kind: string, table: Cell] {
    const completer: Completer = completerOf(field, part) ?? [];
    if (typeof completer === "function") return ["ask", ""];
    if (!Array.isArray(completer)) return ["path", list(endingsOf(completer as PathCompleter))];
    return ["list", offerTable(completer.map((candidate) => candidateOffer(field, part, candidate)))];
  }

  function fieldRecord(field: FieldNode): number {
    const [keyKind, keys] = field.shape === "map" ? source(field, "keys") : [];
    const [valueKind, values] = source(field, "values");
    return record(FIELD, { separator: separatorOf(field), keyKind, keys, valueKind, values });
  }

  const siblingsOf = (path: readonly CommandNode[], depth: number): readonly OptionNode[] =>
    path[depth]?.options ?? grammar.builtinOptions;
  const keyOf = (path: readonly CommandNode[], { option, depth }: Pick<Binding, "option" | "depth">): string =>
    `${depth + 1}_${siblingsOf(path, depth).indexOf(option)}`;

  function optionRecord(path: readonly CommandNode[], binding: Binding): number {
    const { option, depth } = binding;
    const rivals = siblingsOf(path, depth).filter((other) => other !== option && sharesSet(other, option, "xor"));
    return record(OPTION, {
      key: keyOf(path, binding),
      takes: option.flag ? "nothing" : needsValue(binding) ? "next" : "attached",
      bare: option.optionalValue ?? "true",
      capacity: capacityOf(option) === Infinity ? "" : capacityOf(option),
      rivals: rivals.map((rival) => keyOf(path, { option: rival, depth })).join(" "),
      toggle: isToggle(option),
      field: fieldRecord(option),
      completes: completesAttached(binding),
      tail:
        !option.hidden &&
        rowOf(offerOf("", option.title ?? "Options", option.description))
          .split("\t", 3)
          .join("\t"),
      description: rowOf(offerOf("", "", option.description))
        .split("\t")
        .at(-1),
    });
  }

  /** Rows of a spelling, a tab, and `<option> <negated> <yields>` or `ambiguous`. */
  function spellings(path: readonly CommandNode[], scope: Scope): number {
    const heir = defaultChild(path.at(-1)!);
    const longs = typable([...scope.longs.keys()]);
    const shorts = [...scope.shorts.keys()];
    const words = [
      ...longs.map((long) => `--${long}`),
      ...(settings.optionStyle === "go" ? [...longs, ...shorts] : shorts).map((name) => `-${name}`),
      ...(settings.optionStyle === "windows" ? [...longs, ...shorts, "?"].map((name) => `/${name}`) : []),
    ];
    return sorted(
      [...new Set(words)].flatMap((word) => {
        const read = readOptions(word, scope, settings);
        if (!Array.isArray(read)) return read.ambiguous ? `${word}\tambiguous` : [];
        const spelled = read[0]!;
        const yields = spelled.depth === BUILTIN && heir && shadows(heir, spelled);
        return `${word}\t${optionRecord(path, spelled)} ${Number(spelled.negated)} ${Number(Boolean(yields))}`;
      }),
    );
  }

  /** Rows of an offer, a tab and the option's key. */
  function optionNames(path: readonly CommandNode[], scope: Scope, slash: boolean): number {
    const offers = optionOffers(grammar, scope, slash);
    const kept = new Set(distinct(offers.map(([offer]) => offer)));
    return sorted(
      offers.filter(([offer]) => kept.has(offer)).map(([offer, of]) => `${rowOf(offer)}\t${keyOf(path, of)}`),
    );
  }

  /** Rows of a word, a tab and the state that it leads to. */
  async function children(node: CommandNode, stateOf: (child: CommandNode) => Promise<number>): Promise<number> {
    const states = new Map<CommandNode, number>();
    const all = childrenOf(grammar, node);
    for (const child of all) {
      await load(child);
      states.set(child, await stateOf(child));
    }
    return sorted(
      typable(all.flatMap((child) => [child.name, ...child.aliases])).flatMap((word) => {
        const child = findChild(grammar, node, word);
        return child ? `${word}\t${states.get(child)}` : [];
      }),
    );
  }

  async function position(node: CommandNode, typed: number): Promise<number> {
    // A blank is no command's name, so the scanner shows what becomes of any other word.
    const words = Array.from({ length: typed + 1 }, () => " ");
    const { levels } = await scanWords({ ...grammar, root: node, builtinCommands: [] }, words);
    const expects = expectsCommand({ levels: [{ node, words: words.slice(1) }] } as unknown as Scan);
    const { slots, variables } = await forecast(node, typed, settings);
    return record(POSITION, {
      expects: expects && "command",
      other: levels.length > 1 ? "heir" : levels[0]!.words.length > typed ? "take" : "skip",
      names: offerTable(expects ? commandOffers(grammar, node) : []),
      fields: slots ? list(slots.map(fieldRecord)) : "ask",
      variables: variables.join(" "),
      follow: Boolean(heirOfWords(node, typed)),
    });
  }

  function optionsOf(
    path: readonly CommandNode[],
    named: number,
  ): Record<"spellings" | "dashed" | "slashed" | "digits", Cell> {
    const scope = scopeOf(grammar, path, named);
    return {
      spellings: spellings(path, scope),
      dashed: optionNames(path, scope, false),
      slashed: settings.optionStyle === "windows" && optionNames(path, scope, true),
      digits: [..."0123456789"].some((digit) => scope.shorts.has(digit)),
    };
  }

  /** `help` completes with a function, but one that only walks the tree, so the script can do the same. */
  async function helpState(options: ReturnType<typeof optionsOf>, node: CommandNode): Promise<number> {
    const visible = visibleChildren(grammar, node);
    const names = offerTable(visible.map((child) => offerOf(child.name, "COMMAND", child.description)));
    const rest = { other: "take", fields: list([]), variables: "", follow: false };
    const positions = list([
      record(POSITION, { ...rest, expects: "topic", names }),
      record(POSITION, { ...rest, expects: "", names: sorted([]) }),
    ]);
    const below = await children(node, (child) => helpState(options, child));
    return record(STATE, { ...options, children: below, positions, heir: "", eager: false, stops: false });
  }

  async function state(path: readonly CommandNode[], named: number): Promise<number> {
    const node = path.at(-1)!;
    const options = optionsOf(path, named);
    if (node.name === "help" && grammar.builtinCommands.includes(node)) return helpState(options, grammar.root);
    const below = await children(node, (child) => state([...path, child], path.length));
    // One more word than this changes nothing.
    const last = node.slots.reduce((sum, { least, most }) => sum + (most === Infinity ? least : most), 1);
    const positions: number[] = [];
    for (let typed = 0; typed <= last; typed++) positions.push(await position(node, typed));
    const heir = defaultChild(node);
    return record(STATE, {
      ...options,
      children: below,
      positions: list(positions),
      heir: heir && (await state([...path, heir], named)),
      eager: Boolean(eagerHeir(node)),
      stops: node.stopAtPositional,
    });
  }

  return { rows, searched, start: await state([grammar.root], 0) };
}

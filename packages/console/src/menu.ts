import {
  type CommandNode,
  DefinitionError,
  type ParsedCommand,
  type Grammar,
  isNamed,
  isProblem,
  type Layer,
  load,
  loadPath,
  namedChild,
  type Program,
  type Scan,
  type Settings,
  type SlotNode,
} from "@tagline/core";
import { builtinCommand, createGrammar, createProgram, helpCommand, THIS_PROCESS } from "@tagline/runtime";
import { ExitCommand } from "./controls.js";
import { outerConfigArguments, findOuterValues, findStarter } from "./starting-line.js";
import type { Menu, MenuState } from "./settings.js";

/** A menu that is ready to run lines. */
export interface OpenMenu {
  readonly grammar: Grammar;
  readonly program: Program;
  /** The arguments that go before each line's own. */
  readonly leading: readonly string[];
  /** The commands that do not run just now. */
  readonly withheld: ReadonlySet<CommandNode>;
  /** The values that hold on every line. */
  layers(scan: Scan, values: MenuState["values"]): Layer[];
  /** Asks the menu which commands to hide. */
  refresh(state: MenuState): Promise<void>;
}

/** Every command of a tree, with the lazy ones loaded. */
async function loadAll(node: CommandNode): Promise<CommandNode[]> {
  await load(node);
  return [node, ...(await Promise.all(node.commands.map(loadAll))).flat()];
}

/** A slot whose value is already known takes no argument, and help leaves it out. A list can still be given another. */
function markKnownSlots(node: CommandNode, isKnown: (slot: SlotNode) => boolean): void {
  node.slots = node.slots.map((slot) => {
    if (!isKnown(slot)) return slot;
    return slot.shape === "single" ? { ...slot, least: 0, most: 0, hidden: true } : { ...slot, least: 0 };
  });
}

async function consoleGrammar(
  { root: source }: Menu,
  settings: Settings,
  outer: readonly ParsedCommand[],
): Promise<Grammar> {
  const whole = createGrammar(source, settings);
  // The run that started the console has warned of any broken plugin.
  await whole.loadPlugins?.(outer[0]?.instance.ctx ?? THIS_PROCESS);
  const { root, builtinOptions } = whole;
  root.unnamed = true;
  const builtins = [helpCommand(), builtinCommand("exit", ExitCommand, { description: "Leave the console" })];
  return {
    ...whole,
    builtinOptions: builtinOptions.filter(({ field }) => field !== "completion" && field !== "sampleConfig"),
    builtinCommands: builtins.filter(({ name }) => !namedChild(root, name)),
  };
}

/** `fixed` names the fields that `switchMenu` gives values to. */
export async function openMenu(
  menu: Menu,
  settings: Settings,
  outer: readonly ParsedCommand[],
  fixed: readonly string[],
): Promise<OpenMenu> {
  const grammar = await consoleGrammar(menu, settings, outer);
  const { root } = grammar;
  markKnownSlots(root, (slot) => Boolean(findOuterValues(outer, root, slot, true)));
  for (const node of fixed.length ? await loadAll(root) : [])
    markKnownSlots(node, (slot) => fixed.includes(slot.field));

  const starter = findStarter(root, outer);
  const withheld = new Set<CommandNode>();
  /** The withheld commands that are not hidden by their own tag, and so must be listed again later. */
  let unlisted: CommandNode[] = [];
  const find = async (names: readonly string[]): Promise<CommandNode | undefined> => {
    const above = await loadPath(grammar, names.slice(0, -1)).catch((thrown: unknown) => {
      if (!isProblem(thrown)) throw thrown;
    });
    const parent = above?.at(-1);
    return parent?.commands.find((child) => isNamed(child, names.at(-1)!));
  };

  return {
    grammar,
    program: createProgram(grammar),
    leading: settings.config ? await outerConfigArguments(outer) : [],
    withheld,
    layers: ({ path }, values) => [
      ({ field }) =>
        Object.hasOwn(values, field)
          ? { source: "argv", items: [{ text: values[field], origin: "the menu" }] }
          : undefined,
      (field, depth) => findOuterValues(outer, path[depth]!.node, field, depth === 0),
    ],
    async refresh(state) {
      const nodes = starter ? [await find(starter)] : [];
      for (const path of (await menu.hide?.(state)) ?? []) {
        const node = await find(path.split(" ").filter(Boolean));
        if (!node) throw new DefinitionError(`runConsole.menus.${state.menu}: "hide" names no command in "${path}"`);
        nodes.push(node);
      }
      for (const node of unlisted) node.hidden = false;
      withheld.clear();
      for (const node of nodes) if (node) withheld.add(node);
      unlisted = [...withheld].filter((node) => !node.hidden);
      for (const node of unlisted) node.hidden = true;
    },
  };
}

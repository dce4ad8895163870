// A program's grammar: its tree, with the built-in options and the plugins mounted on the root.
import {
  checkSettings,
  collectPlugin,
  collectRoot,
  type CommandNode,
  copyTree,
  exportOf,
  type Grammar,
  type InjectableClass,
  type Io,
  isPluginClass,
  type Message,
  message,
  messageOf,
  mountPlugins,
  namedChild,
  type PluginNode,
  type PluginSet,
  refuse,
  type Report,
  rethrow,
  type Settings,
} from "@tagline/core";
import { builtinCommands, builtinOptions } from "./builtins/nodes.js";

/** An item of the `plugins` setting: a plugin that has been collected, or a set that is found at run time. */
type PluginEntry = PluginNode | PluginSet;

function isCollected(entry: PluginEntry): entry is PluginNode {
  return "Class" in entry;
}

function collectEntry(entry: unknown, index: number, { create }: Settings, report: Report): PluginEntry {
  if (isPluginClass(entry)) return collectPlugin(entry, entry.name || `plugins[${index}]`, create, report);
  const isSet = typeof (entry as Partial<PluginSet> | undefined)?.find === "function" && !Array.isArray(entry);
  if (isSet) return entry as PluginSet;
  const advice = "give a class that extends Plugin; a function such as argFiles must be called";
  return refuse(`settings.plugins[${index}]`, advice);
}

function mount(grammar: Grammar, plugins: readonly PluginNode[], report: Report): void {
  const { root, settings } = grammar;
  // Two entries, or two packages, may have the same class.
  grammar.plugins = plugins.filter(({ Class }, index) => plugins.findIndex((other) => other.Class === Class) === index);
  mountPlugins(root, grammar.plugins, report);
  // A program with no subcommands gets no built-in ones, unless it has topics for `help`.
  const isWanted = (name: string): boolean => root.commands.length > 0 || (name === "help" && Boolean(settings.topics));
  grammar.builtinCommands = builtinCommands(settings).filter(({ name }) => isWanted(name) && !namedChild(root, name));
}

/** Loads the plugins of a set. For each that is broken, it adds a warning and goes on. */
async function loadSet(
  set: PluginSet,
  io: Pick<Io, "env" | "cwd">,
  { create }: Settings,
  warnings: Message[],
): Promise<PluginNode[]> {
  const addWarning = (error: unknown, name?: string): void => {
    warnings.push(message("warning.plugin", { name, reason: messageOf(error).split("\n", 1)[0]! }));
  };
  let loaders: [string, () => unknown][] = [];
  try {
    loaders = Object.entries(await set.find(io));
  } catch (error) {
    addWarning(error);
  }
  const plugins: PluginNode[] = [];
  for (const [name, load] of loaders) {
    try {
      const Class = exportOf(await load());
      if (!isPluginClass(Class)) throw new Error("its default export is no class that extends Plugin");
      plugins.push(collectPlugin(Class, name, create));
    } catch (error) {
      addWarning(error, name);
    }
  }
  return plugins;
}

function pluginLoader(grammar: Grammar, entries: readonly PluginEntry[], report: Report): Grammar["loadPlugins"] {
  const loadAll = async (io: Pick<Io, "env" | "cwd">, warnings: Message[]): Promise<void> => {
    const plugins: PluginNode[] = [];
    for (const entry of entries) {
      plugins.push(...(isCollected(entry) ? [entry] : await loadSet(entry, io, grammar.settings, warnings)));
    }
    if (plugins.length > grammar.plugins.length) mount(grammar, plugins, report);
  };
  let loading: Promise<void> | undefined;
  return async (io) => {
    const warnings: Message[] = [];
    loading ??= loadAll(io, warnings);
    await loading;
    return warnings;
  };
}

export function createGrammar(
  source: InjectableClass | CommandNode,
  writtenSettings?: Settings,
  report: Report = rethrow,
): Grammar {
  const settings = checkSettings(writtenSettings);
  const { create } = settings;
  const root = typeof source === "object" ? copyTree(source, create) : collectRoot(source, create, report);
  if (settings.name) root.name = settings.name;
  // A line that has no option never needs the built-in ones. But a mistake in the settings for them is reported now.
  let options = settings.builtins || settings.config ? builtinOptions(settings) : undefined;
  const grammar: Grammar = {
    root,
    settings,
    get builtinOptions() {
      options ??= builtinOptions(settings);
      return options;
    },
    builtinCommands: [],
    plugins: [],
  };
  // `toArgv` and `mcp` from a copy of the release before 0.3.0 read this member.
  Object.defineProperty(grammar, "builtins", { value: [] });

  const entries = (settings.plugins ?? []).map((entry, index) => collectEntry(entry, index, settings, report));
  mount(grammar, entries.filter(isCollected), report);
  if (!entries.every(isCollected)) grammar.loadPlugins = pluginLoader(grammar, entries, report);
  return grammar;
}

// A program's grammar: its tree, with the plugins mounted on the root.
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
import { completionPlugin } from "./builtins/completion.js";
import { configPlugin } from "./builtins/config.js";
import { helpPlugin } from "./builtins/help.js";

/** Finds and mounts the plugins of each set, and gives the warnings about those that are broken. */
type LoadSets = (io: Pick<Io, "env" | "cwd">) => Promise<string[]>;

const pending = new WeakMap<Grammar, LoadSets>();

function mount(grammar: Grammar, plugins: readonly PluginNode[], report: Report): void {
  const { root, settings, builtins } = grammar;
  // Two entries, or two packages, may give the same class.
  grammar.plugins = plugins.filter(({ Class }, index) => plugins.findIndex((other) => other.Class === Class) === index);
  mountPlugins(root, grammar.plugins, report);
  grammar.builtinCommands = builtins
    .flatMap(({ commands }) => commands)
    .filter(({ name }) => (root.commands.length || (name === "help" && settings.topics)) && !namedChild(root, name));
}

async function pluginsOf(
  set: PluginSet,
  io: Pick<Io, "env" | "cwd">,
  { create }: Settings,
  warnings: string[],
): Promise<PluginNode[]> {
  const plugins: PluginNode[] = [];
  const attempt = async (failure: string, step: () => Promise<unknown>): Promise<unknown> =>
    step().catch((error) => warnings.push(`${failure}: ${messageOf(error).split("\n", 1)[0]}`));
  await attempt("the list of plugins cannot be read", async () => {
    for (const [name, load] of Object.entries(await set.find(io))) {
      await attempt(`the plugin ${name} cannot be loaded`, async () => {
        const Class = exportOf(await load());
        if (!isPluginClass(Class)) throw new Error("its default export is no class that extends Plugin");
        plugins.push(collectPlugin(Class, name, create));
      });
    }
  });
  return plugins;
}

export function createGrammar(
  source: InjectableClass | CommandNode,
  written?: Settings,
  report: Report = rethrow,
): Grammar {
  const settings = checkSettings(written);
  const { create } = settings;
  const root = typeof source === "object" ? copyTree(source, create) : collectRoot(source, create, report);
  if (settings.name) root.name = settings.name;
  // In order of precedence: `--help` wins over whatever else is on the line.
  const builtins = [helpPlugin, completionPlugin, configPlugin].flatMap((make) => make(settings) ?? []);
  const builtinOptions = builtins.flatMap(({ options }) => options);
  const grammar: Grammar = { root, settings, builtins, builtinOptions, builtinCommands: [], plugins: [] };

  const entries = (settings.plugins ?? []).map((entry, index) => {
    if (isPluginClass(entry)) return collectPlugin(entry, entry.name || `plugins[${index}]`, create, report);
    if (typeof (entry as Partial<PluginSet> | undefined)?.find === "function" && !Array.isArray(entry)) return entry;
    return refuse(
      `settings.plugins[${index}]`,
      "give a class that extends Plugin; a function such as argFiles must be called",
    );
  });
  mount(
    grammar,
    entries.filter((entry) => "Class" in entry),
    report,
  );
  if (entries.every((entry) => "Class" in entry)) return grammar;

  let loading: Promise<unknown> | undefined;
  pending.set(grammar, async (io) => {
    const warnings: string[] = [];
    await (loading ??= (async () => {
      const plugins: PluginNode[] = [];
      for (const entry of entries)
        plugins.push(...("Class" in entry ? [entry] : await pluginsOf(entry, io, settings, warnings)));
      if (plugins.length > grammar.plugins.length) mount(grammar, plugins, report);
    })());
    return warnings;
  });
  return grammar;
}

/** Mounts the plugins that are found only at run time, once for each grammar. The first caller gets the warnings. */
export async function loadPlugins(grammar: Grammar, io: Pick<Io, "env" | "cwd">): Promise<string[]> {
  return (await pending.get(grammar)?.(io)) ?? [];
}

// The options and commands that every program gets. They depend on the settings, so their nodes are made by hand.
// A built-in option fills no field, and a built-in command runs without the root's checks and hooks.
import {
  BUILTIN,
  collectHeader,
  collectOption,
  type CommandLoader,
  type CommandNode,
  type CommandTags,
  CONFIG_FORMATS,
  type InjectableClass,
  isOff,
  type OptionNode,
  type OptionOccurrence,
  type OptionTags,
  type Scan,
  type Settings,
  SHELL_NAMES,
  UNNESTED,
} from "@tagline/core";

/** A built-in option, with the changes that the settings make to it. The list is empty if they drop it. */
function builtinOption(key: string, tags: OptionTags, changes: OptionTags | false = {}): OptionNode[] {
  if (!changes) return [];
  const site = { where: `settings.${key}`, key, nesting: UNNESTED, emitted: undefined, initial: undefined };
  return [collectOption(site, { type: "boolean", env: false, config: false, ...tags, ...changes })];
}

function versionOption({ version, builtins }: Settings): OptionNode[] {
  if (version === undefined || builtins?.version === false) return [];
  const { format, ...changes } = builtins?.version ?? {};
  return builtinOption("version", { local: true, description: "Show the version" }, changes);
}

function completionOption({ builtins }: Settings): OptionNode[] {
  const tags = {
    type: "string",
    choices: [...SHELL_NAMES, "install", "uninstall"],
    valueName: "SHELL",
    local: true,
    description: `Print a shell's completion script, or "install" it`,
  } as const;
  return builtinOption("completion", tags, builtins?.completion);
}

function configOptions({ config }: Settings): OptionNode[] {
  if (!config) return [];
  const { option: long = "config", short } = config === true ? {} : config;
  const description = "Read settings from this file";
  return [
    // Leaving `env` open gives the option a variable under `envPrefix`.
    ...(long || short ? builtinOption("config", { type: "file", long, short, description, env: undefined }) : []),
    ...builtinOption("showConfig", { description: "Show each setting and where it comes from" }),
    ...builtinOption("sampleConfig", {
      type: "string",
      choices: CONFIG_FORMATS,
      optionalValue: "toml",
      valueName: "FORMAT",
      local: true,
      description: "Print a config file to start from",
    }),
  ];
}

export function builtinOptions(settings: Settings): OptionNode[] {
  return [
    ...builtinOption("help", { short: "h", description: "Show this help" }, settings.builtins?.help),
    ...versionOption(settings),
    ...completionOption(settings),
    ...configOptions(settings),
  ];
}

export function builtinCommand(name: string, target: InjectableClass | CommandLoader, tags: CommandTags): CommandNode {
  return collectHeader({ target, tags, where: name, ancestors: [] }, name, []);
}

export function helpCommand(): CommandNode {
  const load: CommandLoader = async () => (await import("@tagline/help")).HelpCommand;
  return builtinCommand("help", load, { description: "Show a command's help" });
}

function completionCommand(): CommandNode {
  const load: CommandLoader = async () => (await import("@tagline/completion")).CompletionCommand;
  return builtinCommand("completion", load, { description: "Print or install a completion script" });
}

export function builtinCommands({ builtins }: Settings): CommandNode[] {
  const commands: CommandNode[] = [];
  if (builtins?.help !== false) commands.push(helpCommand());
  if (builtins?.completion !== false) commands.push(completionCommand());
  return commands;
}

/** The last use of the built-in option with this key. A flag that was turned off counts as not used. */
export function findBuiltinOption(scan: Scan, key: string): OptionOccurrence | undefined {
  const last = scan.occurrences.findLast(({ option, depth }) => depth === BUILTIN && option.field === key);
  return last?.option.flag && isOff(last.text ?? "") ? undefined : last;
}

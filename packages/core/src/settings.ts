import { isName } from "./collect/names.js";
import { checkTags, refuse, type TagRules } from "./collect/tag-rules.js";
import { checkConfigSettings, type ConfigSettings } from "./config-settings.js";
import type { Awaitable } from "./declare/command.js";
import type { PluginClass, PluginSet } from "./declare/plugin.js";
import type { Provision } from "./declare/services.js";
import type { OptionTags } from "./declare/tags.js";
import { isExitCode } from "./errors.js";
import type { HelpPage } from "./help-page.js";
import type { Messages } from "./message-settings.js";

/** Styles a piece of text: a function, or chalk's style names such as `"bold.green"`. */
export type Style = string | ((text: string) => string);

/** The colours of help and errors. They apply only where the output shows colour. */
export interface Theme {
  /** `Usage:`, `Options:` and group titles. */
  readonly heading?: Style;
  /** What is typed as it stands: names of commands and options. */
  readonly literal?: Style;
  /** `<FILE>` and the like. */
  readonly placeholder?: Style;
  /** `[default: 5s]` and the like. */
  readonly note?: Style;
  /** The `error:` label. */
  readonly error?: Style;
  /** The `warning:` and `hint:` labels. */
  readonly warning?: Style;
}

/** A page of help that belongs to no command. */
export interface Topic {
  /** One line for the root's help. */
  readonly description: string;
  /** The page itself. */
  readonly text: string;
}

/** What can be changed of a built-in option. */
export type BuiltinTags = Pick<OptionTags, "short" | "long" | "aliases" | "description" | "hidden">;

/** Changes to what every program gets. `false` drops one, with its command if it has one; tags change its option. */
export interface Builtins {
  /** `--help`, and the `help` command. */
  readonly help?: BuiltinTags | false;
  /** `--version`. `format` returns the text that it prints, in place of the name and the version. */
  readonly version?: (BuiltinTags & { readonly format?: (version: string, name: string) => string }) | false;
  /** `--completion`, and the `completion` command. */
  readonly completion?: BuiltinTags | false;
}

/** The settings of a whole program. */
export interface Settings {
  /** The name that users type. Defaults to the root's `name` tag, else its class's name in kebab case. */
  readonly name?: string;
  /** Adds `--version`. A function is called only when the version is shown. */
  readonly version?: string | (() => Awaitable<string>);
  /** Gives every option a variable: `"TOOL"` gives `TOOL_DB_HOST`. */
  readonly envPrefix?: string;
  /** Reads a config file, and adds `--config`, `--show-config` and `--sample-config`. */
  readonly config?: boolean | ConfigSettings;
  /** Reads variables from `.env` in the working directory, or from the file named. The real environment wins. */
  readonly dotenv?: boolean | string;
  /** `"go"` takes `-name value` and has no clusters; `"windows"` also takes `/v` and `/name:value`. */
  readonly optionStyle?: "gnu" | "go" | "windows";
  /** Accepts a unique prefix of a long option or a command. */
  readonly abbreviations?: boolean;
  /** Joins the names of a path into one word: with `":"`, `org:list` works beside `org list`. */
  readonly topicSeparator?: string;
  /** Pages for `tool help NAME`, by name. */
  readonly topics?: Readonly<Record<string, Topic>>;
  /** The colours of help and errors; `false` for none. */
  readonly theme?: Theme | false;
  /** Milliseconds that a command has to stop after a signal. Defaults to 10,000. */
  readonly gracePeriod?: number;
  /** Values for the services that commands ask for with `ctx.get`. */
  readonly services?: readonly Provision[];
  /** Plugins, in the order that their hooks are asked. */
  readonly plugins?: readonly (PluginClass | PluginSet)[];
  /** Makes every command, group and plugin, so that a container can inject constructor arguments. Give a fresh instance each time. */
  create?(this: void, Class: new (...args: unknown[]) => object): object;
  /** Drops or changes `--help`, `--version` and `--completion`. */
  readonly builtins?: Builtins;
  /** Is given a command's help as data. Returns the page to print, or the finished text. */
  readonly layoutHelp?: (page: HelpPage) => Awaitable<HelpPage | string>;
  /** The exit code of a usage error, from 0 to 255. Defaults to 2. */
  readonly usageExitCode?: number;
  /** Replaces tagline's own text in help, usage errors, warnings and prompts. A function chooses by the environment. */
  readonly messages?: Messages | ((env: Readonly<Record<string, string | undefined>>) => Messages | undefined);
}

/** Settings that can make a class whose constructor has parameters. */
export type Injecting<S> = S & Settings & ("create" extends keyof S ? unknown : Required<Pick<Settings, "create">>);

/** The text of the `version` setting. */
export async function versionOf({ version }: Settings): Promise<string | undefined> {
  return typeof version === "function" ? version() : version;
}

export const SETTINGS: TagRules<Settings> = {
  name: "string",
  version: "string or function",
  envPrefix: "string",
  config: "boolean or object",
  dotenv: "boolean or string",
  optionStyle: "string",
  abbreviations: "boolean",
  topicSeparator: "string",
  topics: "object",
  theme: "object or false",
  gracePeriod: "number",
  services: "array",
  plugins: "array",
  create: "function",
  builtins: "object",
  layoutHelp: "function",
  usageExitCode: "number",
  messages: "object or function",
};

const BUILTINS: TagRules<Builtins> = {
  help: "object or false",
  version: "object or false",
  completion: "object or false",
};
const BUILTIN_TAGS: TagRules<BuiltinTags> = {
  short: "string",
  long: "string or false",
  aliases: "array",
  description: "string",
  hidden: "boolean",
};

const VERSION_TAGS = { ...BUILTIN_TAGS, format: "function" };

const STYLE = "string or function";
const THEME: TagRules<Theme> = {
  heading: STYLE,
  literal: STYLE,
  placeholder: STYLE,
  note: STYLE,
  error: STYLE,
  warning: STYLE,
};

const TOPIC: TagRules<Topic> = { description: "string", text: "string" };

function checkTopics(topics: NonNullable<Settings["topics"]>): void {
  for (const [name, topic] of Object.entries(topics)) {
    const where = `settings.topics.${name}`;
    const { description, text } = checkTags(where, topic, TOPIC, "key");
    if (!isName(name)) refuse(where, `the name cannot be typed; leave out dashes in front, spaces and "="`);
    if (description === undefined || text === undefined) refuse(where, `give both "description" and "text"`);
  }
}

export function checkSettings(written: unknown): Settings {
  const settings = checkTags("settings", written, SETTINGS, "setting");
  const { name, optionStyle = "gnu", gracePeriod = 0, theme, config, topics, topicSeparator } = settings;
  if (topicSeparator !== undefined && !/^[^\s=]+$/.test(topicSeparator))
    refuse("settings", `"topicSeparator" is a mark such as ":"`);
  if (topics) checkTopics(topics);
  for (const [key, tags] of Object.entries(checkTags("settings.builtins", settings.builtins, BUILTINS, "built-in"))) {
    if (tags) checkTags<BuiltinTags>(`settings.builtins.${key}`, tags, key === "version" ? VERSION_TAGS : BUILTIN_TAGS);
  }
  if (!isExitCode(settings.usageExitCode ?? 2)) refuse("settings", `"usageExitCode" is an integer from 0 to 255`);
  if (name === "") refuse("settings", `"name" is empty; give the name that users type`);
  if (!["gnu", "go", "windows"].includes(optionStyle)) refuse("settings", `"optionStyle" is "gnu", "go" or "windows"`);
  if (!(gracePeriod >= 0)) refuse("settings", `"gracePeriod" is a number of milliseconds, 0 or more`);
  if (theme) checkTags("settings.theme", theme, THEME, "style");
  if (typeof config === "object") checkConfigSettings(config);
  return settings;
}

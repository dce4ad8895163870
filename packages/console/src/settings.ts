import {
  type Awaitable,
  checkTags,
  type CommandClass,
  type CommandNode,
  type Io,
  quote,
  refuse,
  SETTINGS,
  type Settings,
  type TagRules,
} from "@tagline/core";

/** The argument of a menu's functions. */
export interface MenuState extends Pick<Io, "env" | "cwd"> {
  /** The menu's name. */
  readonly menu: string;
  /** The values that `switchMenu` was given. */
  readonly values: Readonly<Record<string, string>>;
  /** The last line's exit code; 0 before the first. */
  readonly exitCode: number;
}

/** Names with their values, as an object or a `Map`. A name whose value is `undefined` is unknown. */
export type ExpansionValues =
  | Readonly<Record<string, string | number | undefined>>
  | Iterable<readonly [name: string, value: string | number | undefined]>;

/** Returns what may follow a prefix character. It is called for each TAB, and for each line, that uses the prefix. */
export type Expansion = (state: MenuState) => Awaitable<ExpansionValues>;

/** A set of commands with its own prompt, history and expansions. */
export interface Menu {
  /** The class, or the tree from `collect`, whose subcommands are the menu's commands. */
  readonly root: CommandClass | CommandNode;
  /** Defaults to `NAME> ` in the first menu and `NAME MENU> ` in the others. */
  readonly prompt?: string | ((state: MenuState) => Awaitable<string>);
  /** Binds prefix characters, such as `$`, to names and values. */
  readonly expansions?: Readonly<Record<string, Expansion>>;
  /** Is called before each line. Returns the commands, such as `"remote add"`, that are not listed and do not run just now. */
  readonly hide?: (state: MenuState) => Awaitable<Iterable<string>>;
}

/** Where and how much history is kept. */
export interface HistorySettings {
  /** The number of lines that each menu remembers. Defaults to 1,000. */
  readonly size?: number;
  /** Defaults to `NAME/history` in the platform's state directory. */
  readonly directory?: string;
}

/** The settings of a console. Those that it shares with `run` default to the running program's. */
export interface ConsoleSettings extends Settings {
  /** The menus by name. The console starts in the first. */
  readonly menus: Readonly<Record<string, Menu>>;
  /** `false` saves nothing. */
  readonly history?: HistorySettings | false;
  /** Ends a script at the first line that fails. It has no effect on a terminal. */
  readonly stopOnError?: boolean;
}

const CONSOLE: TagRules<ConsoleSettings> = {
  ...SETTINGS,
  menus: "object",
  history: "object or false",
  stopOnError: "boolean",
};
const MENU: TagRules<Menu> = {
  root: "function or object",
  prompt: "string or function",
  expansions: "object",
  hide: "function",
};
const HISTORY: TagRules<HistorySettings> = { size: "number", directory: "string" };

function checkMenu(where: string, menu: Menu): void {
  const { root, expansions = {} } = checkTags(where, menu, MENU, "setting");
  if (!root) refuse(where, `give "root", the class that holds the menu's commands`);
  for (const [prefix, expansion] of Object.entries(expansions)) {
    if (!/^[^\p{L}\p{N}\p{C}\s_'"\\#{}-]$/u.test(prefix))
      refuse(where, `${quote(prefix)} cannot be a prefix; use one character such as $, % or @`);
    if (typeof expansion !== "function") refuse(where, `bind ${prefix} to a function that returns names and values`);
  }
}

export function checkConsoleSettings(written: ConsoleSettings): void {
  const { menus = {}, history } = checkTags("runConsole", written, CONSOLE, "setting");
  if (!Object.keys(menus).length) refuse("runConsole", `give at least one menu in "menus"`);
  for (const [name, menu] of Object.entries<Menu>(menus)) checkMenu(`runConsole.menus.${name}`, menu);
  const { size = 1 } = checkTags("runConsole.history", history || undefined, HISTORY, "setting");
  if (!Number.isInteger(size) || size < 1) refuse("runConsole.history", `"size" is a number of lines, 1 or more`);
}

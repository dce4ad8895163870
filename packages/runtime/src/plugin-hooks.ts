// How each hook of the plugins is called. `around` is in around.ts, and the hooks for errors are in report.ts.
import {
  AFTER_PARSE,
  BEFORE_EXECUTE,
  checkExitCode,
  CommandError,
  type CommandNode,
  DefinitionError,
  findChild,
  type InternalPluginHooks,
  type ListedCommand,
  messageOf,
  type OptionNode,
  type ParsedLine,
  type PluginHooks,
  type RawValues,
  scanArguments,
  splitItems,
  UsageError,
  VERSION_TEXT,
} from "@tagline/core";
import { activePlugins } from "./instances.js";
import { warn } from "./messages.js";
import type { ActivePlugin, Invocation, Run } from "./state.js";

type Hooks = Required<PluginHooks & InternalPluginHooks>;

export function pluginsWith(invocation: Invocation, hook: keyof Hooks): ActivePlugin[] {
  return activePlugins(invocation).filter(({ instance }) => typeof instance[hook] === "function");
}

export function hasHook(invocation: Invocation, hook: keyof Hooks): boolean {
  return pluginsWith(invocation, hook).length > 0;
}

/** The error to report for what a hook threw. One that was meant for the user, or was only passed on, stays as it is. */
export function hookFailure(run: Run, { node }: ActivePlugin, hook: string, error: unknown): unknown {
  const isMeant = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  const isStop = run.stopper.stopped || (error as Partial<Error> | undefined)?.name === "AbortError";
  if (isMeant || isStop || run.errors.fromCommands.has(error)) return error;
  const message = `the plugin ${node.name} failed in ${hook}: ${messageOf(error)}`;
  return new CommandError(message, { kind: "plugin", cause: error, hint: "set TAGLINE_DEBUG=1 to see where" });
}

/** Calls one plugin's hook, and then `check` on its result, so that a wrong result names the plugin too. */
export async function callHook<Name extends keyof Hooks, Result = Awaited<ReturnType<Hooks[Name]>>>(
  run: Run,
  plugin: ActivePlugin,
  name: Name,
  args: Parameters<Hooks[Name]>,
  check = (result: Awaited<ReturnType<Hooks[Name]>>): Result => result as Result,
): Promise<Result> {
  try {
    return check(await Reflect.apply(plugin.instance[name]!, plugin.instance, args));
  } catch (error) {
    throw hookFailure(run, plugin, String(name), error);
  }
}

function checkResult(isRight: boolean, expected: string): void {
  if (!isRight) throw new TypeError(`it must return ${expected}`);
}

/** Loads the plugins that are found at run time, and passes the line's arguments through each `rewrite`. */
export async function rewriteArguments(invocation: Invocation): Promise<readonly string[]> {
  const { run } = invocation;
  for (const warning of (await run.grammar.loadPlugins?.(run.io)) ?? []) await warn(invocation, warning);
  for (const plugin of run.mayRewrite ? pluginsWith(invocation, "rewrite") : []) {
    const argv = await callHook(run, plugin, "rewrite", [[...invocation.progress.argv]], (result) => {
      checkResult(Array.isArray(result) && result.every((each) => typeof each === "string"), "a list of words");
      return result;
    });
    // The next plugin may read its options, and these arguments can name the config file.
    invocation.progress = { argv };
  }
  return invocation.progress.argv;
}

/** The value of the first `lookup` that has one. */
export async function lookUp(
  invocation: Invocation,
  option: OptionNode,
  path: readonly string[],
): Promise<RawValues | undefined> {
  for (const plugin of pluginsWith(invocation, "lookup")) {
    const found = await callHook(invocation.run, plugin, "lookup", [option, path], (result) => {
      checkResult(!result || typeof result.text === "string", "{ text, origin } or nothing");
      return result || undefined;
    });
    if (!found) continue;
    const items = splitItems(option, { text: found.text, origin: found.origin || plugin.node.name });
    return { source: "config", items };
  }
  return undefined;
}

export async function mayPrompt(invocation: Invocation): Promise<boolean> {
  for (const plugin of pluginsWith(invocation, "mayPrompt")) {
    if ((await callHook(invocation.run, plugin, "mayPrompt", [])) === false) return false;
  }
  return true;
}

export async function afterParse(invocation: Invocation, line: Omit<ParsedLine, "isNested">): Promise<void> {
  for (const plugin of pluginsWith(invocation, AFTER_PARSE)) {
    await callHook(invocation.run, plugin, AFTER_PARSE, [{ ...line, isNested: Boolean(invocation.parent) }]);
  }
}

export async function beforeExecute(invocation: Invocation, node: CommandNode): Promise<void> {
  for (const plugin of pluginsWith(invocation, BEFORE_EXECUTE)) {
    await callHook(invocation.run, plugin, BEFORE_EXECUTE, [node]);
  }
}

/** The exit code of the first `fallback` that takes an unknown command. */
export async function callFallbacks(
  invocation: Invocation,
  name: string,
  args: readonly string[],
  variables: Readonly<Record<string, string>>,
): Promise<number | undefined> {
  for (const plugin of pluginsWith(invocation, "fallback")) {
    const exitCode = await callHook(
      invocation.run,
      plugin,
      "fallback",
      [name, [...args], { ...variables }],
      (result) => (typeof result === "number" ? checkExitCode(result) : undefined),
    );
    if (exitCode !== undefined) return exitCode;
  }
  return undefined;
}

async function listPluginCommands(invocation: Invocation, plugin: ActivePlugin): Promise<ListedCommand[]> {
  const { run } = invocation;
  // Where the root or its default command takes any argument, none is left for a `fallback`.
  if (!plugin.instance.rewrite && (await scanArguments(run.grammar, [""])).unknownCommandIndex === undefined) return [];
  try {
    return await callHook(run, plugin, "listCommands", [], (commands) => [...commands]);
  } catch (error) {
    // Help and TAB are still of use without these names.
    await warn(invocation, messageOf(error));
    return [];
  }
}

/** The further commands that plugins answer to, without those that a real command hides. */
export async function listCommands(invocation: Invocation): Promise<ListedCommand[]> {
  const { grammar } = invocation.run;
  const found = new Map<string, ListedCommand>();
  // A name that `rewrite` answers to never reaches a `fallback`, so those plugins come first.
  const plugins = pluginsWith(invocation, "listCommands");
  plugins.sort((a, b) => Number(!a.instance.rewrite) - Number(!b.instance.rewrite));
  for (const plugin of plugins) {
    for (const command of await listPluginCommands(invocation, plugin)) {
      const isHidden = found.has(command.name) || findChild(grammar, grammar.root, command.name);
      if (!isHidden) found.set(command.name, command);
    }
  }
  return [...found.values()];
}

/** Passes the help of the last command on a path through each `help` hook. */
export async function reviseHelp(invocation: Invocation, text: string, path: readonly CommandNode[]): Promise<string> {
  const names = path.slice(1).map(({ name }) => name);
  let revised = text;
  for (const plugin of pluginsWith(invocation, "help")) {
    revised = await callHook(invocation.run, plugin, "help", [revised, names], (result) => {
      checkResult(typeof result === "string", "the text");
      return result;
    });
  }
  return revised;
}

/** What a plugin has `--version` print, as `formats` does under `--json`. */
export async function versionText(invocation: Invocation, version: string): Promise<string | undefined> {
  const { run } = invocation;
  const [plugin] = pluginsWith(invocation, VERSION_TEXT);
  return plugin && callHook(run, plugin, VERSION_TEXT, [run.grammar.root.name, version]);
}

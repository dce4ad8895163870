// How each hook of the plugins is asked.
import {
  checkExitCode,
  CommandError,
  type CommandNode,
  DefinitionError,
  type Ending,
  findChild,
  itemsOf,
  type ListedCommand,
  messageOf,
  type OptionNode,
  type PluginHooks,
  scanWords,
  type Supply,
  UsageError,
} from "@tagline/core";
import type { ActivePlugin, BuiltinHooks, Call } from "./call.js";

type Hooks = Required<PluginHooks & BuiltinHooks>;

/** Whether any of the program's plugins has one of these hooks. */
export function hasHook(call: Call, ...names: (keyof PluginHooks)[]): boolean {
  return call.grammar.plugins.length > 0 && names.some((name) => withHook(call, name).length);
}

export function withHook(call: Call, name: keyof Hooks): ActivePlugin[] {
  return call.plugins().filter(({ instance }) => typeof instance[name] === "function");
}

/** What a hook threw. An error that was meant for the user, or that the plugin only passed on, stays as it is. */
export function failureOf({ shared }: Call, { node, isBuiltin }: ActivePlugin, hook: string, error: unknown): unknown {
  const isMeant = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  const isStop = shared.stopper.stopped || (error as Partial<Error> | undefined)?.name === "AbortError";
  if (isBuiltin || isMeant || isStop || shared.thrown.has(error)) return error;
  const message = `the plugin ${node.name} failed in ${hook}: ${messageOf(error)}`;
  return new CommandError(message, { kind: "plugin", cause: error, hint: "set TAGLINE_DEBUG=1 to see where" });
}

/** Calls one plugin's hook, and `check` on what it gives, so that a wrong result names the plugin too. */
async function ask<Name extends keyof Hooks, Result = Awaited<ReturnType<Hooks[Name]>>>(
  call: Call,
  plugin: ActivePlugin,
  name: Name,
  args: Parameters<Hooks[Name]>,
  check = (result: Awaited<ReturnType<Hooks[Name]>>): Result => result as Result,
): Promise<Result> {
  try {
    return check(await Reflect.apply(plugin.instance[name]!, plugin.instance, args));
  } catch (error) {
    throw failureOf(call, plugin, String(name), error);
  }
}

function must(condition: boolean, what: string): void {
  if (!condition) throw new TypeError(`it must give ${what}`);
}

/** What the first built-in plugin with an answer gives. */
export async function askBuiltins<Name extends keyof BuiltinHooks>(
  call: Call,
  name: Name,
  ...args: Parameters<Hooks[Name]>
): Promise<Awaited<ReturnType<Hooks[Name]>> | undefined> {
  for (const plugin of withHook(call, name)) {
    const answer = await ask(call, plugin, name, args);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** Passes the call's words through each `rewrite`. */
export async function rewriteWords(call: Call): Promise<void> {
  for (const plugin of withHook(call, "rewrite")) {
    call.argv = await ask(call, plugin, "rewrite", [[...call.argv]], (words) => {
      must(Array.isArray(words) && words.every((word) => typeof word === "string"), "a list of words");
      return words;
    });
  }
}

export async function lookUp(call: Call, option: OptionNode, path: readonly string[]): Promise<Supply | undefined> {
  for (const plugin of withHook(call, "lookup")) {
    const found = await ask(call, plugin, "lookup", [option, path], (result) => {
      must(!result || typeof result.text === "string", "{ text, origin } or nothing");
      return result || undefined;
    });
    if (found)
      return {
        source: "config",
        entries: itemsOf(option, { text: found.text, from: found.origin || plugin.node.name }),
      };
  }
  return undefined;
}

export async function mayPrompt(call: Call): Promise<boolean> {
  for (const plugin of withHook(call, "mayPrompt"))
    if ((await ask(call, plugin, "mayPrompt", [])) === false) return false;
  return true;
}

/** The exit code of the first `fallback` that takes the unknown command at this position. */
export async function fallBack(call: Call, index: number): Promise<number | undefined> {
  for (const plugin of withHook(call, "fallback")) {
    const args: [string, string[]] = [call.argv[index]!, call.argv.slice(index + 1)];
    const exitCode = await ask(call, plugin, "fallback", args, (code) =>
      typeof code === "number" ? checkExitCode(code) : undefined,
    );
    if (exitCode !== undefined) return exitCode;
  }
  return undefined;
}

export async function listCommands(call: Call): Promise<ListedCommand[]> {
  const { grammar } = call;
  const found = new Map<string, ListedCommand>();
  // What `rewrite` answers to never reaches a `fallback`.
  const plugins = withHook(call, "listCommands").sort(
    (a, b) => Number(!a.instance.rewrite) - Number(!b.instance.rewrite),
  );
  for (const plugin of plugins) {
    // Where the root or its default command takes any word, none is left for a `fallback`.
    if (!plugin.instance.rewrite && (await scanWords(grammar, [""])).stray === undefined) continue;
    // Help and TAB are still of use without these names.
    const listed = await ask(call, plugin, "listCommands", [], (commands) => [...commands]).catch(
      async (error) => (await call.warn(messageOf(error)), []),
    );
    for (const command of listed)
      if (!found.has(command.name) && !findChild(grammar, grammar.root, command.name)) found.set(command.name, command);
  }
  return [...found.values()];
}

export async function reviseHelp(call: Call, text: string, path: readonly CommandNode[]): Promise<string> {
  const names = path.slice(1).map(({ name }) => name);
  let revised = text;
  for (const plugin of withHook(call, "help")) {
    revised = await ask(
      call,
      plugin,
      "help",
      [revised, names],
      (result) => (must(typeof result === "string", "the text"), result),
    );
  }
  return revised;
}

/** Runs a command's hooks inside each `around` that an outer line is not in already. It never rejects. */
export async function surround(call: Call, runHooks: () => Promise<Ending>): Promise<Ending> {
  const { busy, stopper, thrown, host } = call.shared;
  const plugins = withHook(call, "around").filter(({ instance }) => !busy.around.has(instance));
  if (!plugins.length) return runHooks();
  if (plugins.some(({ instance }) => instance.cleansUp !== false)) host.onCleanup?.();
  const later: unknown[] = [];
  const innermost = async (): Promise<number> => {
    const { exitCode, errors } = await runHooks();
    later.push(...errors.slice(1));
    if (errors.length) throw errors[0];
    return exitCode;
  };
  const wrap = (inner: () => Promise<number>, plugin: ActivePlugin) => (): Promise<number> => {
    let last = 0;
    const next = (): Promise<number> =>
      inner().then(
        (exitCode) => (last = exitCode),
        (error) => (thrown.add(error), Promise.reject(error as Error)),
      );
    // Plain JavaScript may forget to return what `next` gave.
    return stopper.guard(() => ask(call, plugin, "around", [next], (exitCode) => checkExitCode(exitCode ?? last)));
  };
  for (const { instance } of plugins) busy.around.add(instance);
  try {
    return { exitCode: await plugins.reduceRight(wrap, innermost)(), errors: later };
  } catch (error) {
    return { exitCode: 0, errors: [error, ...later] };
  } finally {
    for (const { instance } of plugins) busy.around.delete(instance);
  }
}

// Makes the instances of a line's commands and plugins, and gives each its `ctx`.
import {
  type CommandNode,
  type Context,
  createParsedCommand,
  type FieldNode,
  instantiate,
  messageOf,
  mistake,
  type ParsedCommand,
  type PluginNode,
  type ScannedCommand,
  setDefaults,
  valueInputs,
  writeField,
} from "@tagline/core";
import { type ActivePlugin, type ContextOwner, type Invocation, withAncestors } from "./state.js";

/** The `ctx` is made when it is first read. Printing or comparing the instance does not show it. */
function giveContext(instance: object, owner: ContextOwner): void {
  let ctx: Context | undefined;
  Object.defineProperty(instance, "ctx", {
    get() {
      ctx ??= owner.invocation.run.createContext(owner);
      return ctx;
    },
    configurable: true,
  });
}

function createPlugin(invocation: Invocation, node: PluginNode): ActivePlugin {
  let instance: ActivePlugin["instance"];
  try {
    instance = instantiate(node.Class, invocation.run.grammar.settings.create);
  } catch (error) {
    throw mistake(node.name, `the plugin cannot be made: ${messageOf(error)}`, error);
  }
  giveContext(instance, { name: node.name, invocation, plugin: instance });
  return { node, instance };
}

/** The program's plugins, each with this run's instance of it. An instance is made when it is first needed. */
export function activePlugins(invocation: Invocation): ActivePlugin[] {
  const { plugins, run } = invocation;
  return run.grammar.plugins.map((node) => {
    if (!plugins.has(node.Class)) plugins.set(node.Class, createPlugin(invocation, node));
    return plugins.get(node.Class)!;
  });
}

export function hasSecretField({ options, slots }: CommandNode): boolean {
  return options.some(({ secret }) => secret) || slots.some(({ secret }) => secret);
}

/** The same command as an outer line has parsed it, if a line of `ctx.run` is to use its instance. */
function findRunningCommand(invocation: Invocation, node: CommandNode, isLast: boolean): ParsedCommand | undefined {
  for (const { progress } of withAncestors(invocation.parent)) {
    const outer = progress.commands?.find((command) => command.node === node);
    // A command that runs itself again gets a fresh instance.
    if (outer) return isLast && outer === progress.commands!.at(-1) ? undefined : outer;
  }
  return undefined;
}

function inherit(command: ParsedCommand, outer: ParsedCommand, fields: readonly FieldNode[]): void {
  for (const field of fields) {
    command.inherited.add(field);
    const filled = outer.fields.get(field);
    if (filled) command.fields.set(field, filled);
  }
}

/** An instance of each command on a path, with its defaults, and in its parent's field. */
export function createCommands(invocation: Invocation, path: readonly ScannedCommand[]): ParsedCommand[] {
  const { grammar, io, secrets } = invocation.run;
  const plugins = new Map(activePlugins(invocation).map(({ node, instance }) => [node.Class, instance]));
  const commands: ParsedCommand[] = [];
  let freshParent: ParsedCommand | undefined;
  for (const [depth, { node, args }] of path.entries()) {
    const isBuiltin = grammar.builtinCommands.includes(node);
    const running = findRunningCommand(invocation, node, depth === path.length - 1);
    const instance = running?.instance ?? instantiate(node.Class!, isBuiltin ? undefined : grammar.settings.create);
    const command = createParsedCommand({ node, depth, instance, plugins, args });
    commands.push(command);

    // Even a fresh root shares the plugins of the line around it, with their options.
    const outerRoot = node === grammar.root && findRunningCommand(invocation, node, false);
    if (running) inherit(command, running, [...node.options, ...node.slots]);
    else if (outerRoot)
      inherit(
        command,
        outerRoot,
        node.options.filter(({ plugin }) => plugin),
      );
    setDefaults(command, valueInputs(grammar.settings, io));

    if (!running) giveContext(instance, { name: node.Class!.name, invocation, commands, depth });
    if (hasSecretField(node)) secrets.commands.add(command);
    if (freshParent && !isBuiltin) writeField(freshParent, node, instance);
    freshParent = running ? undefined : command;
  }
  return commands;
}

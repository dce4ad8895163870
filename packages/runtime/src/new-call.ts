import {
  CommandError,
  createStopper,
  envLayer,
  type Grammar,
  instantiate,
  type Io,
  isOption,
  type Layer,
  messageOf,
  mistake,
  type Program,
  runOf,
  type RunOptions,
} from "@tagline/core";
import { type ActivePlugin, type Call, type Host, LAYERS, type Shared } from "./call.js";
import { giveContext, type Steps } from "./context.js";
import { draftPlugins } from "./draft.js";
import { loadPlugins } from "./grammar.js";
import { askBuiltins, hasHook, listCommands, lookUp, reviseHelp, rewriteWords } from "./plugin-hooks.js";
import { valueReader } from "./value-files.js";

function workingFolder(): string {
  try {
    return process.cwd();
  } catch (cause) {
    throw new CommandError("the working folder no longer exists", { cause, hint: "change to another folder" });
  }
}

/** Fills in from the process what the caller left out. Node makes each stream when it is first read, so all wait. */
function createIo(options: RunOptions, signal: () => AbortSignal, host: Host): Io {
  let cwd: string | undefined;
  return {
    get stdin() {
      return options.stdin ?? process.stdin;
    },
    get stdout() {
      const stdout = options.stdout ?? process.stdout;
      host.onStdout?.(stdout);
      return stdout;
    },
    get stderr() {
      return options.stderr ?? process.stderr;
    },
    env: options.env ?? process.env,
    get cwd() {
      return (cwd ??= options.cwd ?? workingFolder());
    },
    get signal() {
      return signal();
    },
  };
}

function typedRootOptions({ frames }: Call): Layer {
  return (field) => {
    const supply = isOption(field) ? frames?.[0]!.supplies.get(field) : undefined;
    return supply?.source === "argv" || supply?.source === "prompt" ? supply : undefined;
  };
}

/** The line that the running code belongs to: one of `ctx.run` that has not ended, or else this one. */
export function currentLine(call: Call): Call {
  let line = call.shared.nesting?.getStore();
  while (line?.isOver) line = line.outer;
  return line ?? call;
}

/** A function that gives a fresh instance of each of the grammar's plugins, and then the same ones. */
export function pluginMaker(line: () => Call, steps: Steps): () => readonly ActivePlugin[] {
  const made = new Map<unknown, ActivePlugin>();
  const make = (node: ActivePlugin["node"], isBuiltin: boolean): ActivePlugin => {
    const { name, Class } = node;
    if (!made.has(Class)) {
      let instance: ActivePlugin["instance"];
      try {
        instance = instantiate(Class, isBuiltin ? undefined : line().grammar.settings.create);
      } catch (error) {
        throw mistake(name, `the plugin cannot be made: ${messageOf(error)}`, error);
      }
      giveContext(instance, { name, call: line, plugin: instance }, steps);
      made.set(Class, { node, isBuiltin, instance });
    }
    return made.get(Class)!;
  };
  let mounted: Grammar["plugins"] | undefined;
  let all: readonly ActivePlugin[];
  return () => {
    const { builtins, plugins } = line().grammar;
    if (plugins === mounted) return all;
    all = [...builtins.map((node) => make(node, true)), ...plugins.map((node) => make(node, false))];
    mounted = plugins;
    return all;
  };
}

export function newCall(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions,
  host: Host,
  steps: Steps,
): Call {
  const stopper = host.stopper ?? createStopper();
  const inherited = options.inherit && (runOf(options.inherit) as Call);
  const provisions = [...(inherited?.provisions ?? grammar.settings.services ?? []), ...(options.services ?? [])];
  const io = createIo(options, () => (host.stopper ? stopper.watch() : (options.signal ?? stopper.watch())), host);
  const shared: Shared = {
    host,
    stopper,
    inherited,
    services: new Map(provisions.map(({ service, value }) => [service, value])),
    frames: new Set(),
    running: new Set(),
    thrown: new Set(),
    texts: new Map(),
    busy: { around: new Set(), onError: new Set() },
  };
  const call: Call = {
    program,
    grammar,
    argv,
    provisions,
    io,
    shared,
    outer: undefined,
    quiet: false,
    mayRewrite: options.rewrite ?? true,
    readValue: valueReader(io, shared, false),
    plugins: pluginMaker(() => currentLine(shared.line ?? call), steps),
    pluginInstances() {
      return new Map(this.plugins().map(({ node, instance }) => [node.Class, instance]));
    },
    attach(frame, frames) {
      giveContext(frame.command, { name: frame.node.Class!.name, call: () => this, frame, frames }, steps);
      shared.frames.add(frame);
    },
    async layers(scan) {
      return [
        ...this.upperLayers(scan),
        ...((await askBuiltins(this, LAYERS, this, scan)) ?? [envLayer(io.env, grammar.settings)]),
      ];
    },
    upperLayers: (scan) => [...(host.layers?.(scan) ?? []), ...(inherited ? [typedRootOptions(inherited)] : [])],
    async rewrite(words) {
      this.argv = words;
      if (!grammar.settings.plugins) return words;
      if (!this.outer) shared.line = this;
      for (const warning of await loadPlugins(grammar, io)) await this.warn(warning);
      if (!this.quiet && hasHook(this, "lookup")) this.lookup = (option, path) => lookUp(this, option, path);
      if (this.mayRewrite) await rewriteWords(this);
      return this.argv;
    },
    listCommands() {
      return listCommands(this);
    },
    async printHelp(path, text) {
      if (hasHook(this, "help", "listCommands")) await draftPlugins(this);
      const listed = path.length === 1 && text === undefined ? await this.listCommands() : [];
      const page = text ?? (await (await import("@tagline/help")).helpText(grammar, path, io, listed));
      io.stdout.write(await reviseHelp(this, page, path));
      return 0;
    },
    async warn(message) {
      if (!this.quiet) await (await import("@tagline/help")).printWarning(grammar, message, io);
    },
    with(changes) {
      return { ...this, ...changes };
    },
    forCompletion() {
      return this.with({ quiet: true, readValue: undefined, lookup: undefined });
    },
  };
  return call;
}

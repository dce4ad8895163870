// The code that links and runs a built program's modules. `createLoader` is copied into the output as text, so it may
// use nothing from outside itself but types.
import type { Host, Index, Store } from "./boot.js";

/** An import statement of an ES module. */
export interface Import {
  readonly specifier: string;
  /** The names that it takes; absent for all. */
  readonly names?: readonly string[];
  readonly isStar?: boolean;
  /** Whether it only names subcommands. */
  readonly isMount?: boolean;
}

/** A module as a part holds it. Its id is its part's number and its own, as in `"3.1"`. */
export interface Definition {
  /** Where it takes itself to be: from the executable's folder, or from the folder of parts if it `isCopied`. */
  readonly place: string;
  readonly isCopied?: boolean;
  /** Whether it reads its own path. */
  readonly isLocated?: boolean;
  /** Whether its `import` of CommonJS follows `__esModule`, as under a bundler. */
  readonly isLoose?: boolean;
  /** The id behind each specifier. */
  readonly links: Readonly<Record<string, string>>;
  /** The copied file behind each specifier of `require.resolve`. */
  readonly resolved?: Readonly<Record<string, string>>;
  /** Absent for CommonJS. */
  readonly imports?: readonly Import[];
  readonly code: (this: unknown, ...args: unknown[]) => Generator | AsyncGenerator;
}

export interface Loader {
  /** Runs the entry as the main module. */
  start(): void;
  import(id: string, isMain?: boolean): Promise<unknown>;
  require(id: string, isMain?: boolean): unknown;
}

type Namespace = Record<string, unknown>;
type Waiting = Promise<unknown> | undefined;

interface Instance {
  readonly id: string;
  readonly definition: Definition;
  /** An ES module's exports. */
  readonly namespace: Namespace;
  commonJs?: { exports: unknown; [key: string]: unknown };
  edges?: { readonly request: Import; readonly target: Instance | undefined; readonly holder: Namespace }[];
  body?: Generator | AsyncGenerator;
  started?: boolean;
  failure?: { readonly error: unknown };
  /** Set while it, or something that it imports, has not finished. */
  waiting?: Waiting;
  /** Whether it waits for an external package, which Node would have run before the next import. */
  blocks?: boolean;
  /** Whether an `export *` gave it names only when it ran. */
  grew?: boolean;
  required?: Namespace;
}

export function createLoader(index: Index, host: Host, { prefixes, read, run, runAsFile }: Store): Loader {
  const builtin = process.getBuiltinModule;
  const path = builtin("node:path");
  const parts = new Map<string, readonly Definition[]>();
  const instances = new Map<string, Instance>();
  const linking: unknown[] = [];
  let main: Instance | undefined;
  let isExecutable = false;
  let { folder } = host;

  const urlOf = (file: string): string => builtin("node:url").pathToFileURL(file).href;
  let ownRequire: NodeJS.Require | undefined;
  let ownImport: ((...args: unknown[]) => Promise<Namespace>) | undefined;
  const nodeRequire = (): NodeJS.Require => (ownRequire ??= builtin("node:module").createRequire(host.file));
  const nodeImport = (...args: unknown[]): Promise<Namespace> =>
    (ownImport ??= runAsFile<NonNullable<typeof ownImport>>("(s,o)=>import(s,o)", host.file))(...args);

  const instanceOf = (id: string): Instance => {
    if (!instances.has(id)) {
      const [part, at] = id.split(".") as [string, string];
      if (!parts.has(part)) parts.set(part, run(part));
      const namespace = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } }) as Namespace;
      instances.set(id, { id, definition: parts.get(part)![Number(at)]!, namespace });
    }
    return instances.get(id)!;
  };
  const linked = ({ definition: { links } }: Instance, specifier: string): Instance | undefined =>
    Object.hasOwn(links, specifier) ? instanceOf(links[specifier]!) : undefined;
  /** Work that few runs need is in files of its own, so that the others do not compile it. */
  const helper = <Result>(name: string, ...args: unknown[]): Result =>
    runAsFile<(...args: unknown[]) => Result>(String(read(`${name}.js`)), `${prefixes[1]}${name}.js`)(read, ...args);
  const copied = (name: string): string => path.join((folder ??= helper<string>("unpack", index, host.file)), name);

  /** The `$tl` of a module: what its rewritten code calls. */
  class Context {
    #meta?: object;
    #require?: unknown;
    #headers?: Record<string, Record<string, object>>;
    constructor(readonly instance: Instance) {}

    get place(): string {
      const { place, isCopied } = this.instance.definition;
      return isCopied ? copied(place) : path.join(host.beside ?? path.dirname(host.file), place);
    }
    get url(): string {
      return urlOf(this.place);
    }
    get __filename(): string {
      return this.instance.id === index.entry && isExecutable ? host.file : this.place;
    }
    get __dirname(): string {
      return path.dirname(this.place);
    }
    get headers(): Record<string, Record<string, object> | undefined> {
      return (this.#headers ??= JSON.parse(index.headers[this.instance.id] ?? "{}") as never);
    }
    get meta(): object {
      const resolve = (name: string): string => {
        const isPath = /^\.{0,2}\//.test(name) && !this.instance.definition.resolved?.[name];
        return isPath
          ? new URL(name, this.url).href
          : builtin(name)
            ? name.replace(/^(node:)?/, "node:")
            : urlOf(this.resolve(name));
      };
      const { __filename: filename, __dirname: dirname } = this;
      return (this.#meta ??= { dirname, filename, main: this.instance === main, resolve, url: urlOf(filename) });
    }
    get require(): unknown {
      const require = (name: string): unknown => {
        const target = linked(this.instance, name);
        return target ? exportsOf(target, this.instance) : (builtin(name) ?? nodeRequire()(this.absolute(name)));
      };

      return (this.#require ??= Object.defineProperties(
        Object.assign(require, { resolve: this.resolve.bind(this), main: main?.commonJs }),
        {
          cache: { get: () => nodeRequire().cache },
          extensions: { get: () => Reflect.get(nodeRequire(), "extensions") as unknown },
        },
      ));
    }
    get import(): (name: unknown, options?: object) => Promise<unknown> {
      return async (name, options) => {
        const target = linked(this.instance, String(name));
        if (target) return load(target, this.instance);
        return nodeImport(/^\.\.?\//.test(String(name)) ? new URL(String(name), this.url).href : name, options);
      };
    }
    absolute(name: string): string {
      return /^\.\.?([/\\]|$)/.test(name) ? path.resolve(this.__dirname, name) : name;
    }
    resolve(name: string, options?: { paths?: string[] }): string {
      const { resolved = {} } = this.instance.definition;
      if (options?.paths) return nodeRequire().resolve(name, options);
      return Object.hasOwn(resolved, name) ? copied(resolved[name]!) : nodeRequire().resolve(this.absolute(name));
    }
    export(getters: readonly (readonly [string, () => unknown])[]): void {
      for (const [name, get] of getters)
        Object.defineProperty(this.instance.namespace, name, { get, enumerable: true });
    }
    /** The exports of a module whose import was put off. It may import the entry, which is still awaiting `run`. */
    take(specifier: string): Namespace {
      const target = linked(this.instance, specifier)!;
      link(target);
      if (!target.started || target.failure) void evaluate(target, [instanceOf(index.entry)]);
      return viewOf(target, this.instance);
    }
    /** The arguments of `Subcommand`: a loader with the tags that its class had at build time, else the class. */
    mount(specifier: string, name: string, sync: boolean, get: () => unknown, tags?: object): unknown[] {
      const header = this.headers[specifier]?.[name];
      if (!header) {
        host.onMount?.(this.instance.id, specifier, name, get());
        return [get(), tags];
      }
      const wait = (): Promise<unknown> =>
        load(linked(this.instance, specifier)!, this.instance, [instanceOf(index.entry)]).then(get);
      return [sync ? Object.assign(get, { sync }) : wait, { ...header, ...tags }];
    }
  }

  /** Gives `holder` what an import takes from the exports of CommonJS, as they are now. */
  const fill = (holder: Namespace, exports: unknown, importer?: Instance, names?: readonly string[]): Namespace => {
    const source = Object(exports) as Namespace;
    for (const name of names ?? [...Object.keys(source), "default"]) {
      const isWhole = name === "default" && !(importer?.definition.isLoose && source["__esModule"]);
      holder[name] = isWhole ? exports : source[name];
    }
    return holder;
  };
  const viewOf = (target: Instance, importer?: Instance): Namespace =>
    target.definition.imports
      ? target.namespace
      : fill(importer?.definition.isLoose ? {} : target.namespace, target.commonJs!.exports, importer);
  const forward = (
    to: Namespace,
    from: Namespace,
    names = Object.keys(from).filter((name) => name !== "default"),
  ): void => {
    for (const name of names) {
      if (name in to) continue;
      const own = Object.getOwnPropertyDescriptor(from, name)!;
      Object.defineProperty(to, name, own.get ? own : { get: () => from[name], enumerable: true });
    }
  };

  /** Defines the exports of an ES module and of all that it imports, so that a cycle finds them before any code runs. */
  const link = (instance: Instance): void => {
    const { imports, code } = instance.definition;
    if (instance.edges || !imports) return;
    const context = new Context(instance);
    const edges = imports.map((request) => {
      const isLate = request.isMount && context.headers[request.specifier];
      const target = isLate ? undefined : linked(instance, request.specifier);
      const holder = target?.definition.imports ? target.namespace : (Object.create(null) as Namespace);
      return { request, target, holder, isLate };
    });
    instance.edges = edges.filter(({ isLate }) => !isLate);
    instance.body = code.call(undefined, context, ...edges.map(({ holder }) => holder));
    const linkedAt = instance.body.next();
    if (linkedAt instanceof Promise) linking.push(linkedAt);
    for (const { request, target, holder } of instance.edges) {
      const exports = target ? link(target) : builtin(request.specifier);
      if (exports) fill(holder, exports, undefined, request.names);
      if (request.isStar) forward(instance.namespace, holder);
    }
  };

  const runCommonJs = (instance: Instance, parent: Instance | undefined): void => {
    if (instance.commonJs) return;
    const context = new Context(instance);
    const { code, isLocated } = instance.definition;
    const [filename, dirname] = isLocated ? [context.__filename, context.__dirname] : [];
    const module: Instance["commonJs"] = (instance.commonJs = {
      exports: {},
      filename,
      path: dirname,
      children: [],
      paths: [],
    });
    Object.assign(module, {
      id: instance === main ? "." : filename,
      parent: instance === main ? null : (parent?.commonJs ?? {}),
    });
    module["require"] = context.require;
    try {
      code.call(module.exports, context, module.exports, module["require"], module, filename, dirname);
    } catch (error) {
      instance.commonJs = undefined;
      throw error;
    }
    module["loaded"] = true;
  };

  /** Runs a module after its imports. Gives a promise only if one of them awaits. `above` are those that wait for it. */
  const evaluate = (instance: Instance, above: readonly Instance[]): Waiting => {
    const { edges, body } = instance;
    if (!edges) return void runCommonJs(instance, above.at(-1));
    if (instance.failure) throw instance.failure.error;
    if (instance.started) return above.includes(instance) ? undefined : instance.waiting;
    instance.started = true;
    const chain = [...above, instance];
    const waits: Promise<unknown>[] = [];

    const finish = (): Waiting => {
      for (const { request, target, holder } of edges) {
        if (!request.isStar || (target?.edges && !target.grew)) continue;
        forward(instance.namespace, holder);
        instance.grew = true;
      }
      const result = body!.next();
      return result instanceof Promise ? result : undefined;
    };
    const proceed = (from: number): Waiting => {
      for (let at = from; at < edges.length; at++) {
        const { request, target, holder } = edges[at]!;
        if (!target && builtin(request.specifier)) continue;
        const waiting = target
          ? evaluate(target, chain)
          : nodeImport(request.specifier).then((all) => forward(holder, all, Object.keys(all)));
        if (target && !target.edges) fill(holder, target.commonJs!.exports, instance, request.names);
        if (waiting && (target?.blocks ?? !target)) {
          instance.blocks = true;
          return waiting.then(() => proceed(at + 1));
        }
        if (waiting) waits.push(waiting);
      }
      return waits.length ? Promise.all(waits).then(finish) : finish();
    };
    const fail = (error: unknown): never => {
      instance.failure = { error };
      throw error;
    };
    try {
      return (instance.waiting = proceed(0)?.then(() => (instance.waiting = undefined), fail));
    } catch (error) {
      return fail(error);
    }
  };

  const load = async (target: Instance, importer?: Instance, above: readonly Instance[] = []): Promise<Namespace> => {
    link(target);
    await Promise.all(linking);
    await evaluate(target, above);
    return viewOf(target, importer);
  };

  const exportsOf = (target: Instance, importer?: Instance): unknown => {
    link(target);
    if (evaluate(target, importer ? [importer] : []))
      throw Object.assign(new Error(`require() cannot load ${target.definition.place}, which awaits`), {
        code: "ERR_REQUIRE_ASYNC_MODULE",
      });
    const { namespace, edges } = target;
    if (!edges) return target.commonJs!.exports;
    if ("module.exports" in namespace) return namespace["module.exports"];
    if (!("default" in namespace)) return namespace;
    if (!target.required) forward((target.required = { __esModule: true }), namespace, Object.keys(namespace));
    return target.required;
  };

  const format = Error.prepareStackTrace as typeof Error.prepareStackTrace | undefined;
  Error.prepareStackTrace = (error, frames): unknown => {
    const stack: unknown = format ? format(error, frames) : [error, ...frames].join("\n    at ");
    if (typeof stack !== "string") return stack;
    return prefixes.reduce((text, prefix) => (text.includes(prefix) ? helper("stack", text, prefix) : text), stack);
  };

  // The installed tagline asks here first, so that a module which is loaded at run time gets the same classes.
  const shared = (name: string): unknown => index.bundles[name] && exportsOf(instanceOf(index.bundles[name]));
  Object.defineProperty(process, Symbol.for("tagline.bundles"), { value: shared, configurable: true });

  const chosen = (id: string, isMain = false): Instance => (isMain ? (main = instanceOf(id)) : instanceOf(id));
  const loader: Loader = {
    import: (id, isMain) => load(chosen(id, isMain)),
    require: (id, isMain) => exportsOf(chosen(id, isMain)),
    start() {
      isExecutable = true;
      const entry = chosen(index.entry, true);
      if (!entry.definition.imports) return runCommonJs(entry, undefined);
      // As in Node: an await that can never end is exit code 13, and a failure is an uncaught exception.
      let isIdle = false;
      const onIdle = (): void => {
        isIdle = true;
        setImmediate(() => (isIdle = false)).unref();
      };
      const onExit = (): void => void (isIdle && (process.exitCode ??= 13));
      process.on("beforeExit", onIdle).on("exit", onExit);
      void load(entry)
        .finally(() => process.off("beforeExit", onIdle).off("exit", onExit))
        .catch((error: unknown) =>
          process.nextTick(runAsFile<() => never>("(error)=>{\nthrow error;\n}", host.file), error),
        );
    },
  };
  Object.defineProperty(process, Symbol.for(`tagline.${index.hash}`), { value: loader, configurable: true });
  return loader;
}

// What a bundled module has in place of `import.meta`, `__dirname`, and a `require` or `import()` that is computed.
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { nodeBridge } from "./foreign.js";
import { ENTRY, type Loader } from "./loader.js";
import { shareTagline } from "./share.js";
import { assetPath } from "./unpack.js";

/** What the build knows of a module. */
export interface ModuleFacts {
  /** The path that it reports: from the folder of assets if it `isCopied`, else from the executable's folder. */
  readonly place: string;
  readonly isCopied?: boolean;
  /** Its root chunk, if it can be the main module. */
  readonly root?: string;
  /** The asset behind each specifier of `require.resolve`. */
  readonly resolved?: Readonly<Record<string, string>>;
}

/** Functions that load bundled modules, by specifier. */
type Links = ReadonlyMap<string, () => unknown>;

const RELATIVE = /^\.\.?([/\\]|$)/;

let mainModule: object | undefined;

class Context {
  #meta?: object;
  #require?: object;

  constructor(
    private readonly loader: Loader,
    private readonly facts: ModuleFacts,
    private readonly required: Links,
    private readonly imported: Links,
  ) {}

  get url(): string {
    return pathToFileURL(this.path).href;
  }

  get path(): string {
    const { host } = this.loader;
    const { place, isCopied } = this.facts;
    return isCopied ? assetPath(this.loader, place) : join(host.beside ?? dirname(host.file), place);
  }

  private get isMain(): boolean {
    return this.facts.root !== undefined && this.facts.root === this.loader.main;
  }

  get __filename(): string {
    return this.isMain && this.facts.root === ENTRY ? this.loader.host.file : this.path;
  }

  get __dirname(): string {
    return dirname(this.path);
  }

  get meta(): object {
    this.#meta ??= {
      dirname: this.__dirname,
      filename: this.__filename,
      main: this.isMain,
      resolve: (name: string) => this.resolveUrl(name),
      url: pathToFileURL(this.__filename).href,
    };
    return this.#meta;
  }

  get require(): object {
    const require = (name: string): unknown => {
      const load = this.required.get(name);
      if (load) return load();
      return this.loader.builtin(name) ?? this.outside(name, "require").require(this.absolute(name));
    };
    this.#require ??= Object.defineProperties(require, {
      resolve: { value: this.resolve.bind(this), writable: true },
      main: { get: () => mainModule },
      cache: { get: () => nodeBridge(this.loader).require.cache },
      extensions: { get: () => Reflect.get(nodeBridge(this.loader).require, "extensions") as unknown },
    });
    return this.#require;
  }

  readonly import = async (specifier: unknown, options?: object): Promise<unknown> => {
    const name = String(specifier);
    const load = this.imported.get(name);
    if (load) return load();
    const url = RELATIVE.test(name) ? new URL(name, this.url).href : name;
    return this.outside(name, "import").import(url, options);
  };

  /** Wraps `createRequire` where its argument is not the module's own path, as when it loads plugins. */
  createRequire(create: (from: unknown) => unknown): unknown {
    shareTagline(this.loader, "require");
    return create;
  }

  evaluator(callee: unknown): unknown {
    return nodeBridge(this.loader).evaluator(callee);
  }

  /** Adds to the bundler's `module` object the members that Node's has. */
  adopt(module: object): void {
    const parent = this.isMain ? null : (mainModule ?? {});
    Object.assign(module, {
      id: this.isMain ? "." : this.facts.place,
      parent,
      require: this.require,
      children: [],
      paths: [],
    });
    Object.defineProperties(module, { filename: { get: () => this.__filename }, path: { get: () => this.__dirname } });
    if (this.isMain) mainModule = module;
  }

  private outside(name: string, by: "require" | "import"): ReturnType<typeof nodeBridge> {
    const isPlain = this.loader.index.plainExternals.some((external) => `${name}/`.startsWith(`${external}/`));
    if (!isPlain && !this.loader.builtin(name)) shareTagline(this.loader, by);
    return nodeBridge(this.loader);
  }

  private absolute(name: string): string {
    return RELATIVE.test(name) ? resolve(this.__dirname, name) : name;
  }

  private resolve(name: string, options?: { paths?: string[] }): string {
    const { resolved = {} } = this.facts;
    if (options?.paths) return nodeBridge(this.loader).require.resolve(name, options);
    if (Object.hasOwn(resolved, name)) return assetPath(this.loader, resolved[name]!);
    return nodeBridge(this.loader).require.resolve(this.absolute(name));
  }

  private resolveUrl(name: string): string {
    if (/^\.{0,2}\//.test(name) && !this.facts.resolved?.[name]) return new URL(name, this.url).href;
    return this.loader.builtin(name) ? name.replace(/^(node:)?/, "node:") : pathToFileURL(this.resolve(name)).href;
  }
}

export function createContext(loader: Loader, facts: ModuleFacts, required: object, imported: object): object {
  return new Context(loader, facts, new Map(Object.entries(required)), new Map(Object.entries(imported)));
}

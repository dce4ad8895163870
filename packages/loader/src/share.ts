// A plugin that is loaded at run time imports tagline, which may be installed nowhere. It gets the program's copy.
import type { Loader } from "./loader.js";

type Resolve = (specifier: string, context: object) => unknown;

interface ModuleInternals {
  _load(specifier: string, ...rest: unknown[]): unknown;
  registerHooks?(hooks: { resolve(specifier: string, context: object, next: Resolve): unknown }): void;
  register(url: string): void;
}

declare const Bun: {
  plugin(plugin: { name: string; setup(build: { module(name: string, load: () => object): void }): void }): void;
};

const NEEDS_IMPORT = /^ERR_(REQUIRE_|PACKAGE_PATH_NOT_EXPORTED|MODULE_NOT_FOUND)/;

let sharesWithRequire = false;
let sharesWithImport = false;

const dataUrl = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;

function shareWithImport({ host }: Loader, Module: ModuleInternals): void {
  if (sharesWithImport) return;
  sharesWithImport = true;
  const exported = JSON.parse(host.read("entries.json").toString()) as Record<string, string[]>;
  const urls = new Map<string, string>();
  for (const [specifier, names] of Object.entries(exported))
    urls.set(specifier, dataUrl(`export const {${names}} = process[Symbol.for("tagline.built")]("${specifier}");`));

  if (Module.registerHooks) {
    Module.registerHooks({
      resolve: (name, context, next) =>
        urls.has(name) ? { url: urls.get(name), shortCircuit: true } : next(name, context),
    });
    return;
  }
  Module.register(
    dataUrl(`const urls = new Map(${JSON.stringify([...urls])});
      export const resolve = (name, context, next) => urls.has(name) ? { url: urls.get(name), shortCircuit: true } : next(name, context);`),
  );
}

function shareWithRequire(loader: Loader, Module: ModuleInternals): void {
  const { entries } = loader.index;
  const load = Module._load;
  Module._load = function (specifier, ...rest) {
    if (Object.hasOwn(entries, specifier)) return loader.require(entries[specifier]!);
    try {
      return load.call(this, specifier, ...rest);
    } catch (error) {
      const { code = "", message } = Object(error) as { code?: string; message: string };
      if (Module.registerHooks || !NEEDS_IMPORT.test(code)) throw error;
      // Before Node 22.15, hooks start a thread and do not apply to `require`. So they wait until it has failed, and
      // the error tells the caller to try `import`.
      shareWithImport(loader, Module);
      if (message.includes("'tagline'")) Object.assign(error as Error, { code: "ERR_REQUIRE_ESM" });
      throw error;
    }
  };
}

function shareUnderBun(loader: Loader): void {
  Bun.plugin({
    name: "tagline",
    setup(build) {
      for (const [specifier, root] of Object.entries(loader.index.entries))
        build.module(specifier, () => ({ exports: { ...(loader.require(root) as object) }, loader: "object" }));
    },
  });
}

/** Is called before code from outside the program is loaded. */
export function shareTagline(loader: Loader, by: "require" | "import"): void {
  const Module = process.getBuiltinModule("node:module") as unknown as ModuleInternals;
  const share = process.versions["bun"] ? shareUnderBun : shareWithRequire;
  if (!sharesWithRequire) share(loader, Module);
  sharesWithRequire = true;
  if (!process.versions["bun"] && (by === "import" || Module.registerHooks)) shareWithImport(loader, Module);
}

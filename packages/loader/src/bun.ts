// The loader under Bun, which holds and caches the chunks itself.
import { ENTRY, type Host, type Index, type Loader } from "./loader.js";
import { finish, publish, startStandalone, sync } from "./start.js";

/** Functions that the build writes, so that Bun sees each `require` and `import()`. */
interface Chunks {
  readonly late: Loader["late"];
  readonly read: Host["read"];
  readonly required: Record<string, () => { default: unknown }>;
  readonly imported: Record<string, () => Promise<{ default: unknown }>>;
}

export function bootBun(index: Index, { late, read, required, imported }: Chunks): Loader {
  const loader: Loader = {
    index,
    host: { file: process.execPath, isStandalone: true, read },
    scripts: new Map(),
    finish,
    sync,
    late,
    builtin: (name) => process.getBuiltinModule(name),
    require: (root) => required[root]!().default,
    import: async (root) => (await (imported[root] ?? required[root])!()).default,
    start() {
      if (startStandalone(loader)) return;
      loader.main = ENTRY;
      if (required[ENTRY]) loader.require(ENTRY);
      else finish(loader.import(ENTRY));
    },
  };
  publish(loader);
  const format = Error.prepareStackTrace;
  Error.prepareStackTrace = (error, frames) => late().mapStack(loader, String(format(error, frames)));
  return loader;
}

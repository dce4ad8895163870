import { realpathSync } from "node:fs";
import type { Io, PluginSet } from "tagline";

/** The program's own file, which packages are looked up from. The working folder never is. */
function mainFile(): string {
  try {
    return realpathSync(process.argv[1]!);
  } catch {
    return process.execPath;
  }
}

/** `import()` as if it stood in another file. It loads any package, even one with top-level `await` or no CommonJS export. */
function importFrom(file: string, name: string): Promise<unknown> {
  const { Module } = process.getBuiltinModule("node:module");
  const module = new Module(file) as InstanceType<typeof Module> & { _compile(code: string, file: string): void };
  module._compile("module.exports = (name) => import(name);", file);
  return (module.exports as (name: string) => Promise<unknown>)(name);
}

async function loadPackage(name: string): Promise<unknown> {
  const file = mainFile();
  try {
    return process.getBuiltinModule("node:module").createRequire(file)(name) as unknown;
  } catch (error) {
    const { code = "" } = error as { code?: string };
    if (!/^ERR_(REQUIRE_|PACKAGE_PATH_NOT_EXPORTED)/.test(code)) throw error;
    return importFrom(file, name);
  }
}

/**
 * Plugins from installed packages, whose default export is a plugin. They are looked up from the program's own file.
 * One that cannot be loaded causes a warning, and the rest of the program works.
 *
 * @example
 * await run(Tool, { plugins: [packagePlugins(["tool-plugin-aws"])] });
 */
export function packagePlugins(
  names: readonly string[] | ((io: Pick<Io, "env" | "cwd">) => readonly string[] | PromiseLike<readonly string[]>),
): PluginSet {
  return {
    async find(io) {
      const list = typeof names === "function" ? await names(io) : names;
      return Object.fromEntries(list.map((name) => [name, () => loadPackage(name)]));
    },
  };
}

// The two ways in which a project gives its own modules other names. tsc follows both to the sources, and so must a build.
import { dirname, join, relative, resolve } from "node:path";
import { isInside, readManifest } from "@tagline/graph";
import type { Tsconfig } from "./tsconfig.js";

/** The entry for a specifier in a table of patterns, and the text that its `*` stands for. The longest prefix wins. */
function match<Value>(table: Record<string, Value>, specifier: string): [Value, string] | undefined {
  if (Object.hasOwn(table, specifier)) return [table[specifier]!, ""];
  for (const pattern of Object.keys(table).sort((a, b) => b.indexOf("*") - a.indexOf("*"))) {
    const [prefix, suffix] = pattern.split("*") as [string, string?];
    if (suffix === undefined || !specifier.startsWith(prefix) || !specifier.endsWith(suffix)) continue;
    return [table[pattern]!, specifier.slice(prefix.length, specifier.length - suffix.length)];
  }
  return undefined;
}

function conditionalTargets(value: unknown): string[] {
  if (typeof value === "string") return [value];
  const applies = (key: string): boolean =>
    Array.isArray(value) || ["node", "import", "require", "default"].includes(key);
  return Object.entries(value ?? {}).flatMap(([key, each]) => (applies(key) ? conditionalTargets(each) : []));
}

/** The `paths` of a tsconfig, made absolute, and those `imports` of package.json that name compiled files, as sources. */
export function projectPaths({ path, options, pathsBase }: Tsconfig): Record<string, string[]> {
  const { outDir, rootDir, baseUrl } = options as Record<string, string | undefined>;
  const manifest = readManifest(dirname(path));
  const roots = rootDir ? [rootDir] : [dirname(path), join(dirname(path), "src")];
  const table: Record<string, string[]> = {};
  for (const [pattern, value] of Object.entries(manifest.imports ?? {})) {
    const targets = conditionalTargets(value).map((target) => resolve(dirname(manifest.path!), target));
    const compiled = targets.filter((target) => outDir && isInside(outDir, target));
    if (compiled.length)
      table[pattern] = compiled.flatMap((target) => roots.map((root) => join(root, relative(outDir!, target))));
  }
  for (const [pattern, targets] of Object.entries((options["paths"] ?? {}) as Record<string, string[]>))
    table[pattern] = [targets].flat().map((target) => resolve(baseUrl ?? pathsBase!, String(target)));
  return table;
}

/** Returns a function that lists the paths that a specifier may mean, in the order to try. */
export function createAliases(config: Tsconfig | undefined): (specifier: string) => string[] {
  const table = config ? projectPaths(config) : {};
  const baseUrl = config?.options["baseUrl"] as string | undefined;
  return (specifier) => {
    if (/^\.{0,2}\//.test(specifier)) return [];
    const [targets = [], star = ""] = match(table, specifier) ?? [];
    const mapped = targets.map((target) => target.replace("*", star)).filter((target) => !/\.d\.[cm]?ts$/.test(target));
    return baseUrl ? [...mapped, resolve(baseUrl, specifier)] : mapped;
  };
}

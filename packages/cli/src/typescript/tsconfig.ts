// TypeScript 7 has no API, so the few settings that the build must know are read here. tsc reports any mistake in them.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { findUp, isInside, pathKind, readText } from "@tagline/graph";
import { parse } from "jsonc-parser";

/** A tsconfig with all that it extends. Its paths are absolute. */
export interface Tsconfig {
  readonly path: string;
  readonly options: Readonly<Record<string, unknown>>;
  readonly files?: readonly string[];
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly references: readonly string[];
  /** The folder of the file that sets `paths`. */
  readonly pathsBase?: string;
}

const asList = <Item>(value: Item | Item[] | undefined): Item[] => [value ?? []].flat() as Item[];

function extended(from: string, name: string): string[] {
  for (const candidate of [name, `${name}.json`, `${name}/tsconfig.json`]) {
    try {
      const path = createRequire(from).resolve(candidate);
      if (path.endsWith(".json")) return [path];
    } catch {
      continue;
    }
  }
  return [];
}

function read(path: string, chain: readonly string[] = [path]): Tsconfig {
  const text = readText(path).replaceAll("${configDir}", JSON.stringify(dirname(chain[0]!)).slice(1, -1));
  const { compilerOptions, ...json } = (parse(text) ?? {}) as Record<string, never>;
  const absolute = (each: unknown): string => resolve(dirname(path), String(each));
  const options: Record<string, unknown> = { ...(compilerOptions as object | undefined) };
  for (const key of ["baseUrl", "outDir", "rootDir"]) options[key] &&= absolute(options[key]);
  const bases = asList<string>(json["extends"])
    .flatMap((name) => extended(path, name))
    .filter((base) => !chain.includes(base))
    .map((base) => read(base, [...chain, base]));
  const lists = ["files", "include", "exclude"].filter((key) => json[key]);
  return Object.assign({}, ...bases, Object.fromEntries(lists.map((key) => [key, asList(json[key]).map(absolute)])), {
    path,
    options: Object.assign({}, ...bases.map((base) => base.options), options) as object,
    ...(Boolean(options["paths"]) && { pathsBase: dirname(path) }),
    references: asList<{ path?: string }>(json["references"])
      .map((reference) => absolute(reference.path))
      .map((each) => (pathKind(each) === "folder" ? join(each, "tsconfig.json") : each)),
  }) as Tsconfig;
}

/** The files and patterns that a project compiles. */
export function inputPatterns({ path, files, include }: Tsconfig): string[] {
  return [...(files ?? []), ...(include ?? (files ? [] : [dirname(path)]))];
}

/** The project that a file belongs to. As in an editor, a tsconfig that lacks the file passes it to a reference. */
export function findTsconfig(file: string, path = findUp(dirname(file), "tsconfig.json")): Tsconfig | undefined {
  if (path === undefined) return undefined;
  const holds = (config: Tsconfig): boolean =>
    inputPatterns(config).some((each) => isInside(each.split("*")[0]!, file));
  const config = read(path);
  return [config, ...config.references.filter(pathKind).map((each) => read(each))].find(holds) ?? config;
}

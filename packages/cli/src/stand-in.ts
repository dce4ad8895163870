// Takes the place of `run` in the process that `inspect` starts.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { type CommandClass, type CommandNode, CYCLE_HINT, isCommandClass, type Settings, tagsOf } from "@tagline/core";
import { type Api, cacheOf, stayInterpreted, warmUp, warmUpAll } from "./build/code-cache.js";
import { LATE_TAGS } from "./build/mounts.js";
import { readText } from "./files.js";
import { type Files, loadGrammar, type Product, PRODUCTS } from "./inspect-child.js";
import { disguise, keepShared, type Reading, readingOf } from "./neutral.js";

export interface Task {
  /** The file to write the {@link Answer} to. */
  readonly answer: string;
  /** Absent for the first of the two readings. */
  readonly make?: { product: Product; argument: string | undefined; other: Reading; literals: unknown[] | undefined };
  /** Where to write a code cache for each part, and how those are named. */
  readonly cache?: { folder: string; parts: string[]; prefix: string };
}

export interface Answer {
  readonly errors: readonly string[];
  readonly warnings?: readonly string[];
  readonly name?: string;
  readonly reading?: Reading;
  readonly files?: Files;
  /** As in the loader's `Index`. */
  readonly headers?: Record<string, string>;
}

/** What the loader has told of the program so far. */
export interface Seen {
  readonly scripts: Map<string, Script>;
  readonly mounts: [id: string, specifier: string, name: string, value: unknown][];
}

function headersOf(mounts: Seen["mounts"]): Record<string, string> {
  const headers: Record<string, Record<string, Record<string, object>>> = {};
  for (const [id, specifier, name, Class] of mounts) {
    if (!isCommandClass(Class)) continue;
    const tags = Object.entries(tagsOf({ target: Class, tags: undefined, where: name, ancestors: [] }, Class)).filter(
      ([tag]) => !LATE_TAGS.includes(tag),
    );
    ((headers[id] ??= {})[specifier] ??= {})[name] = Object.fromEntries(tags);
  }
  return Object.fromEntries(Object.entries(headers).map(([id, header]) => [id, JSON.stringify(header)]));
}

/** Replaces `run` among the core's exports with a function that does the task and ends the process. */
export function standIn(core: Api, { answer, make, cache }: Task, { scripts, mounts }: Seen): void {
  const api = { ...core };
  const tell = (what: Answer): void => writeFileSync(answer, JSON.stringify(what));
  if (!make) disguise();
  if (cache) stayInterpreted();

  const run = async (root: CommandClass | CommandNode, settings?: Settings): Promise<never> => {
    const onStall = (): void => tell({ errors: [`a command never finished loading: ${CYCLE_HINT}`] });
    process.once("beforeExit", onStall);
    const { grammar, errors, warnings } = await loadGrammar(root, settings);
    process.off("beforeExit", onStall);
    if (!grammar) tell({ errors });
    else if (make) {
      keepShared(grammar.root, make.other, make.literals);
      const files = await PRODUCTS[make.product](grammar, make.argument);
      tell({ errors, warnings, name: grammar.root.name, files, headers: headersOf(mounts) });
    } else {
      tell({ errors, reading: readingOf(grammar.root) });
      if (cache) await saveCaches(api, cache, scripts, Boolean(settings?.config));
    }
    process.exit(0);
  };
  Object.assign(core, { run });
}

async function saveCaches(
  api: Api,
  { folder, parts, prefix }: NonNullable<Task["cache"]>,
  scripts: Seen["scripts"],
  config: boolean,
): Promise<void> {
  const save = (part: string): void => {
    const script =
      scripts.get(part) ?? new Script(readText(join(folder, `${part}.js`)), { filename: `${prefix}${part}.js` });
    writeFileSync(join(folder, `${part}.cache`), cacheOf(script));
  };
  // What every run loads is saved before help has run, since a smaller cache loads sooner.
  const bundled = Reflect.get(process, Symbol.for("tagline.bundles")) as (name: string) => never;
  await warmUpAll(api, config, bundled("plugins.cjs"));
  const loaded = [...scripts.keys()];
  loaded.forEach(save);
  for (const argv of [["--help"], ["leaf", "--help"]]) await warmUp(api, argv);
  parts.filter((part) => !loaded.includes(part)).forEach(save);
}

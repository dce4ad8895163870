// Takes the place of `run` in the processes that cli/src/inspect.ts starts.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { serialize } from "node:v8";
import { type CommandClass, type CommandNode, CYCLE_HINT, isCommandClass, type Settings, tagsOf } from "@tagline/core";
import type { Loader } from "@tagline/loader";
import { disguise, keepShared, type Reading, readTags } from "./machine-independent.js";
import { type Files, loadGrammar, type Product, PRODUCTS } from "./products.js";
import { createCaches, stayInterpreted } from "./warm-up.js";

export type Task =
  /** The first reading, as if on another machine. It keeps the `headerTags` of each mounted class. */
  | { kind: "read"; headerTags: readonly string[] }
  /** The second, which leaves out what differs from the first. */
  | { kind: "make"; product: Product; argument: string | undefined; other: Reading; literals: unknown[] | undefined }
  | { kind: "cache"; chunks: string[] };

export interface Answer {
  readonly errors: readonly string[];
  readonly warnings?: readonly string[];
  readonly name?: string;
  readonly reading?: Reading;
  readonly headers?: Record<string, object>;
  readonly files?: Files;
  /** V8's code cache of each chunk. */
  readonly caches?: ReadonlyMap<string, Buffer>;
}

function readHeaders(mounted: ReadonlyMap<string, unknown>, headerTags: readonly string[]): Record<string, object> {
  const headers: Record<string, object> = {};
  for (const [key, Class] of mounted) {
    if (!isCommandClass(Class)) continue;
    const tags = tagsOf({ target: Class, tags: undefined, where: Class.name, ancestors: [] }, Class);
    headers[key] = Object.fromEntries(Object.entries(tags).filter(([tag]) => headerTags.includes(tag)));
  }
  return headers;
}

/** Gives a loader a `run` that does the task, writes its {@link Answer} to a file, and ends the process. */
export function fakeRun(loader: Loader, task: Task, answerFile: string): void {
  const answer = (what: Answer): void => writeFileSync(answerFile, serialize(what));
  const mounted = new Map<string, unknown>();
  if (task.kind === "read") disguise();
  if (task.kind === "cache") stayInterpreted();

  async function run(root: CommandClass | CommandNode, settings?: Settings): Promise<never> {
    const onStall = (): void => answer({ errors: [`a command never finished loading: ${CYCLE_HINT}`] });
    process.once("beforeExit", onStall);
    const { grammar, errors, warnings } = await loadGrammar(root, settings);
    process.off("beforeExit", onStall);
    if (!grammar) answer({ errors });
    else if (task.kind === "read") {
      const headers = readHeaders(mounted, task.headerTags);
      answer({ errors, name: grammar.root.name, reading: readTags(grammar.root), headers });
    } else if (task.kind === "make") {
      keepShared(grammar.root, task.other, task.literals);
      answer({
        errors,
        warnings,
        name: grammar.root.name,
        files: await PRODUCTS[task.product](grammar, task.argument),
      });
    } else {
      Object.assign(loader, { run: undefined });
      answer({ errors, caches: await createCaches(loader, task.chunks, root, settings) });
    }
    process.exit(0);
  }

  // A program that is staged to be read calls the last two.
  Object.assign(loader, {
    run,
    installed(specifier: string): object {
      const entry = createRequire(__filename)(`./${specifier.split("/")[1] ?? "index"}.entry.cjs`) as object;
      return specifier === "tagline" ? { ...entry, run } : entry;
    },
    report(key: string, value: unknown): unknown {
      mounted.set(key, value);
      return value;
    },
  });
}

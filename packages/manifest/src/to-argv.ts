import {
  type CommandNode,
  defaultChild,
  type FieldNode,
  finishScan,
  type Grammar,
  load,
  loadPath,
  looksLikeOption,
  nodesOf,
  type ParseContext,
  parseScan,
  type Program,
  quote,
  readOptions,
  type RunOptions,
  scanWords,
  scopeOf,
  suggest,
  UsageError,
} from "@tagline/core";
import { createCall, grammarOf } from "@tagline/runtime";
import { mismatch, refusal, type Wanted, wantedOf } from "./items.js";
import { fieldsByKey } from "./keys.js";
import { optionWords, slotWords } from "./words.js";

/** The run that the words of {@link toArgv} are meant for. What is left out is as in this process. */
export type ToArgvOptions = Pick<RunOptions, "env" | "cwd" | "rewrite">;

/** What a line must say. */
interface Request {
  readonly program: Program;
  readonly grammar: Grammar;
  readonly options: ToArgvOptions;
  readonly path: readonly CommandNode[];
  readonly wanted: ReadonlyMap<FieldNode, Wanted>;
}

/** The words of one command on the path. */
interface Part {
  readonly name: string[];
  readonly options: string[];
  readonly slots: string[];
  readonly afterDashes: string[];
}

function partOf({ grammar, path, wanted }: Request, depth: number): Part {
  const { settings } = grammar;
  const node = path[depth]!;
  const scope = scopeOf(grammar, path.slice(0, depth + 1));
  const isValue = (word: string): boolean =>
    !looksLikeOption(word, scope, settings) || (word[0] === "/" && !Array.isArray(readOptions(word, scope, settings)));
  const slots = (afterDashes: boolean): string[] =>
    node.slots.flatMap((slot) =>
      slot.afterDashes === afterDashes && wanted.has(slot) ? slotWords(slot, wanted.get(slot)!.items) : [],
    );
  return {
    name: depth ? [node.name] : [],
    options: node.options.flatMap((option) =>
      wanted.has(option) ? optionWords(option, wanted.get(option)!.items, settings, isValue) : [],
    ),
    slots: slots(false),
    afterDashes: slots(true),
  };
}

/**
 * The lines worth trying, the plainest first. Each option follows its own command's name, where no other shadows it
 * and a `local` one is still known.
 */
function* linesOf(request: Request): Generator<string[]> {
  const { path } = request;
  const parts = path.map((_, depth) => partOf(request, depth));
  const named = (some: Part[]): string[] => some.flatMap(({ name, options, slots }) => name.concat(options, slots));
  const { name, options, slots, afterDashes } = parts.at(-1)!;
  const head = named(parts.slice(0, -1)).concat(name);
  const tail = afterDashes.length ? ["--", ...afterDashes] : [];
  const fenced = !tail.length && slots.length ? [head.concat(options, "--", slots)] : [];
  // A plugin may read `@FILE`, even where the tree does not.
  const needsFence = slots.some((word) => /^(@|-[^\d])/.test(word));
  if (needsFence) yield* fenced;
  yield head.concat(options, slots, tail);
  if (!needsFence) yield* fenced;
  // An option that would take one more word cannot stand before a slot's.
  yield parts.flatMap(({ name, options, slots }) => name.concat(slots, options)).concat(tail);
  // No name can follow `--`, but a default command needs none.
  for (let depth = path.length - 1; depth > 0 && path[depth]!.default; depth--) {
    const rest = parts.slice(depth - 1);
    yield named(parts.slice(0, depth - 1)).concat(
      rest[0]!.name,
      rest.flatMap(({ options }) => options),
      "--",
      rest.flatMap(({ slots, afterDashes }) => slots.concat(afterDashes)),
    );
  }
}

/** Parses a line as a run would, and tells why it does not say what was asked, if it does not. */
async function faultOf({ program, grammar, options, path, wanted }: Request, line: string[]): Promise<unknown> {
  const call = createCall(program, grammar, line, options).forCompletion();
  const scan = await scanWords(grammar, await call.rewrite(line));
  await finishScan(grammar, scan);
  const chosen = nodesOf(scan);
  if (
    scan.error ||
    scan.unknown.length ||
    chosen.length !== path.length ||
    chosen.some((node, at) => node !== path[at])
  ) {
    const slots = path.flatMap(({ slots }) => slots).filter((slot) => wanted.has(slot) || slot.least);
    const suspects = slots.map((slot) => quote(wanted.get(slot)?.name ?? slot.field)).join(", ");
    const command = quote(path.map(({ name }) => name).join(" "));
    return new UsageError(`no command line gives these values to ${command}`, {
      hint: suspects ? `a word would be taken for a command or an option; see ${suspects}` : undefined,
    });
  }
  const failure: unknown = await parseScan(call, scan, await call.layers(scan), () => Promise.resolve(undefined)).then(
    () => undefined,
    (error: unknown) => error,
  );
  // What is missing may yet come from a prompt or a plugin, and is the run's to report.
  if (failure && !(failure instanceof UsageError && failure.kind.startsWith("missing-"))) return failure;
  const frames = [...call.shared.frames].slice(-path.length);
  const fields = frames.flatMap((frame) =>
    [...frame.node.options, ...frame.node.slots].map((field) => ({ frame, field })),
  );
  for (const { frame, field } of fields) {
    const fault = wanted.has(field) && mismatch(frame, field, wanted.get(field)!);
    if (fault) return fault;
  }
  const isRewritten = call.argv.length !== line.length || call.argv.some((word, index) => word !== line[index]);
  const stray = fields.find(({ frame, field }) => !wanted.has(field) && frame.supplies.get(field)?.source === "argv");
  return stray && !isRewritten
    ? refusal(stray.field.field, "it would take a word that is meant for another")
    : undefined;
}

/**
 * The words that choose the command at `path` and parse back to `values`, which are keyed by long name or by a slot's
 * field in kebab case. A string for a field of another type is its text, such as `"5s"`. Throws a `UsageError` if no
 * line gives these values. Runs types and `validate` tags, but no callback and no command.
 *
 * @example
 * await toArgv(program, "issue create", { title: "--force", label: ["bug"] });
 * // ["issue", "create", "--title=--force", "--label=bug"]
 */
export async function toArgv(
  program: Program,
  path: string | readonly string[],
  values: Readonly<Record<string, unknown>> = {},
  options: ToArgvOptions = {},
): Promise<string[]> {
  const grammar = await grammarOf(program);
  const nodes = await loadPath(
    grammar,
    [path]
      .flat()
      .flatMap((part) => part.split(" "))
      .filter(Boolean),
  );
  for (let heir; (heir = defaultChild(nodes.at(-1)!)); nodes.push(heir)) await load(heir);

  const fields = fieldsByKey(nodes);
  // No command has been made yet, so a type that reads one is given its value as text.
  const context = createCall(program, grammar, [], options).io as unknown as ParseContext;
  const wanted = new Map<FieldNode, Wanted>();
  for (const [key, value] of Object.entries(values)) {
    const field = fields.get(key);
    if (!field) {
      const shown = [...fields].filter(([, { hidden }]) => !hidden).map(([name]) => name);
      throw new UsageError(`unknown option or argument ${quote(key)}`, {
        kind: "unknown-option",
        hint: suggest(key, shown),
      });
    }
    if (value === undefined) continue;
    if (wanted.has(field))
      throw new UsageError(`${quote(key)} is another name for ${quote(wanted.get(field)!.name)}`, { kind: "conflict" });
    wanted.set(field, await wantedOf(field, key, value, context));
  }

  const request = { program, grammar, options, path: nodes, wanted };
  const faults: unknown[] = [];
  for (const line of linesOf(request)) {
    const fault = await faultOf(request, line).catch((error: unknown) => error);
    if (!fault) return line;
    faults.push(fault);
  }
  throw faults[0];
}

import {
  type CommandNode,
  type FieldNode,
  enterDefaultCommands,
  type Grammar,
  isOption,
  isProblem,
  loadDefaultChain,
  loadPath,
  looksLikeOption,
  pathNodes,
  type ParseContext,
  parse,
  type Program,
  quote,
  readOptions,
  type RunOptions,
  scopeAt,
  suggest,
  UsageError,
} from "@tagline/core";
import {
  createCommands,
  grammarOf,
  parseInputs,
  scanLine,
  splitPath,
  startInspection,
  toPublicError,
  withPublicErrors,
} from "@tagline/runtime";
import { mismatch, refusal, type Wanted, wantedOf } from "./items.js";
import { fieldsByKey } from "./keys.js";
import { optionWords, slotWords } from "./words.js";

/** The run that the words of {@link toArgv} are meant for. What is left out is as in this process. */
export type ToArgvOptions = Pick<RunOptions, "env" | "cwd" | "rewrite" | "inherit">;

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
  const scope = scopeAt(grammar, path.slice(0, depth + 1));
  const isValue = (word: string): boolean =>
    !looksLikeOption(word, scope, settings) || (word[0] === "/" && readOptions(word, scope, settings).kind !== "known");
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
  const inspection = startInspection(program, grammar, line, options);
  const scan = await scanLine(inspection);
  await enterDefaultCommands(grammar, scan);
  const chosen = pathNodes(scan);
  if (
    scan.problem ||
    scan.unknownOptions.length ||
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
  const inputs = await parseInputs(inspection, scan);
  const commands = createCommands(inspection, scan.path);
  try {
    await parse(grammar, commands, scan, inputs);
  } catch (thrown) {
    // What is missing may yet come from a prompt or a plugin, and is the run's to report.
    if (!isProblem(thrown) || !thrown.kind.startsWith("missing-")) return toPublicError(inspection, thrown);
  }
  const fields = commands.flatMap((command) =>
    [...command.node.options, ...command.node.slots].map((field) => ({ command, field })),
  );
  for (const { command, field } of fields) {
    const fault = wanted.has(field) && mismatch(command, field, wanted.get(field)!);
    if (fault) return fault;
  }
  const { argv } = inspection.progress;
  const isRewritten = argv.length !== line.length || argv.some((word, index) => word !== line[index]);
  // An option that the run inherits has the source "argv" too, but is not on this line.
  const isOnLine = (field: FieldNode): boolean =>
    !isOption(field) || scan.occurrences.some(({ option }) => option === field);
  const stray = fields.find(
    ({ command, field }) => !wanted.has(field) && command.fields.get(field)?.source === "argv" && isOnLine(field),
  );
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
  const inspection = startInspection(program, grammar, [], options);
  const named = await withPublicErrors(inspection, loadPath(grammar, splitPath([path].flat())));
  const nodes = [...named, ...(await loadDefaultChain(named.at(-1)!))];

  const fields = fieldsByKey(nodes);
  // No command has been made yet, so a type that reads one is given its value as text.
  const context = inspection.run.io as unknown as ParseContext;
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
    const fault = await faultOf(request, line).catch((thrown: unknown) => toPublicError(inspection, thrown));
    if (!fault) return line;
    faults.push(fault);
  }
  throw faults[0];
}

// Calls the function in a `complete` tag.
import {
  type Candidate,
  type Completer,
  type CompletionRequest,
  type OptionLookup,
  type CompletionResult,
  DefinitionError,
  type FieldNode,
  fillField,
  fillOptions,
  hasUnreadFile,
  isOption,
  isProblem,
  type ParsedCommand,
  type ParseInputs,
  readField,
  resolveOptions,
  rethrow,
} from "@tagline/core";
import { type CompletionContext, type FilledLine, withinDeadline } from "./context.js";

/** The field that is being completed. */
export interface CompleterTarget {
  readonly field: FieldNode;
  /** The position of its command on the path. */
  readonly depth: number;
  /** Fills the commands of the line. It is called only for a completer function. */
  fill(): Promise<FilledLine>;
}

type CompleterFunction = Extract<Completer, (...args: never) => unknown>;

const CANDIDATES_BETWEEN_CHECKS = 1024;

function isList(value: unknown): value is Iterable<Candidate> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

function toResult(field: FieldNode, returned: unknown): CompletionResult {
  if (isList(returned)) return { candidates: returned };
  const result = returned as CompletionResult | null;
  if (typeof result === "object" && result && isList(result.candidates ?? [])) return result;
  throw new TypeError(`the completer of "${field.field}" must return a list of candidates, or { candidates }`);
}

/** Reads a name as `ctx.source` does: a field beside the completer's own, or a long name in any command from there up. */
function findField(target: CompleterTarget, line: FilledLine, name: string): [ParsedCommand, FieldNode] {
  const isLongName = name.startsWith("--");
  const isMeant = (field: FieldNode): boolean => {
    if (isLongName) return isOption(field) && field.longs.includes(name.slice(2));
    return field.field === name && field.plugin === target.field.plugin;
  };
  const ownAndAbove = line.commands.slice(0, target.depth + 1).toReversed();
  for (const command of isLongName ? ownAndAbove : ownAndAbove.slice(0, 1)) {
    const field = [...command.node.options, ...command.node.slots].find(isMeant);
    if (field) return [command, field];
  }
  const advice = "give lookup the name of a field, or a long name such as --token";
  throw new DefinitionError(`the completer of "${target.field.field}": there is no "${name}"; ${advice}`);
}

/** Fills one field as a run would: with its `@file` read, and with the plugins' `lookup` as the last source. */
async function fillFully(
  { host }: CompletionContext,
  line: FilledLine,
  command: ParsedCommand,
  field: FieldNode,
): Promise<void> {
  const filled = command.fields.get(field);
  if (filled && !hasUnreadFile(filled)) return;
  const inputs: ParseInputs = {
    ...host.inputs(line.layers),
    readFile: host.readFile,
    lookup: (option, path) => (option === field ? host.lookup(option, path) : Promise.resolve(undefined)),
  };
  if (!isOption(field)) {
    if (filled) await fillField(command, field, filled, inputs);
    return;
  }
  // All options are resolved, since another one may rule this one out.
  const raw = (await resolveOptions(command, command.node.options, line.scan, inputs)).values.get(field);
  if (raw) await fillOptions(command, { values: new Map([[field, raw]]), conflicts: [] }, inputs, rethrow);
}

function createLookup(context: CompletionContext, target: CompleterTarget, line: FilledLine): OptionLookup["lookup"] {
  const fillings = new Map<FieldNode, Promise<void>>();
  const lookup = async (name: string): Promise<unknown> => {
    const [command, field] = findField(target, line, name);
    if (!fillings.has(field)) fillings.set(field, fillFully(context, line, command, field));
    try {
      await fillings.get(field);
    } catch (thrown) {
      throw isProblem(thrown) ? context.translator.usageError(thrown) : thrown;
    }
    return readField(command, field);
  };
  return lookup as OptionLookup["lookup"];
}

/** Returns what the function returned, in its long form, with the candidates read to their end. */
export function callCompleter(
  context: CompletionContext,
  target: CompleterTarget,
  completer: CompleterFunction,
  word: string,
): Promise<{ result: CompletionResult; candidates: Candidate[] }> {
  const { io } = context.host;
  return withinDeadline(context, async (deadline) => {
    const line = await target.fill();
    const request: CompletionRequest & OptionLookup = {
      word,
      command: line.commands[target.depth]!.instance,
      env: io.env,
      signal: deadline.signal,
      lookup: createLookup(context, target, line),
      // The folder is read only if it is needed, since it may have been removed.
      get cwd() {
        return io.cwd;
      },
    };
    const result = toResult(target.field, await completer(request));
    const iterable = result.candidates ?? [];
    const candidates: Candidate[] = [];
    for (const candidate of iterable) {
      candidates.push(candidate);
      // A generator may never end.
      if (candidates.length % CANDIDATES_BETWEEN_CHECKS === 0 && !Array.isArray(iterable)) deadline.check();
    }
    return { result, candidates };
  });
}

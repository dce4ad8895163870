// What TAB offers for the arguments of the config commands.
import {
  type Candidate,
  choiceTexts,
  type CommandNode,
  type CompletionRequest,
  type CompletionResult,
  type Context,
  internalsOf,
  isCommandClass,
  load,
  type OptionLookup,
  TYPES,
} from "@tagline/core";
import { translatorFor } from "@tagline/terminal";
import { ownerDepth, resolveKey } from "../config-key.js";
import { fillPath } from "../fill-path.js";

type Key = Exclude<Candidate, string>;

/** The keys of a command and of those below it that start with `typed`. A lazy command is loaded only if it is typed. */
async function findKeys(command: CommandNode, section: string, typed: string, isProject: boolean): Promise<Key[]> {
  const options = command.options.filter(
    (option) => !option.hidden && !option.deprecated && (!isProject || option.project),
  );
  const found: Key[] = options.flatMap(({ configKey, description }) =>
    configKey ? { value: section + configKey, description } : [],
  );
  for (const child of command.commands.filter(({ hidden, deprecated }) => !hidden && !deprecated)) {
    const inner = `${section}${child.name}.`;
    if (!inner.startsWith(typed) && !typed.startsWith(inner)) continue;
    if (!isCommandClass(child.origin.target) && !typed.startsWith(inner))
      found.push({ value: inner, description: child.description });
    else {
      await load(child);
      found.push(...(await findKeys(child, inner, typed, isProject)));
    }
  }
  return found.filter(({ value }) => value.startsWith(typed));
}

export async function completeKey(ctx: Context, typed: string, isProject: boolean): Promise<CompletionResult> {
  const messages = translatorFor(ctx);
  const keys = await findKeys(internalsOf(ctx).grammar.root, "", typed, isProject);
  const candidates = keys.map(({ value, description }) => ({
    value,
    description: description && messages.description(description),
  }));
  return { candidates, noSpace: keys.length > 0 && keys.every(({ value }) => value.endsWith(".")) };
}

/** Offers what the key's own flag would. */
export async function completeValue(
  ctx: Context,
  name: string,
  request: CompletionRequest<unknown> & OptionLookup<unknown>,
): Promise<Iterable<Candidate> | CompletionResult> {
  const key = await resolveKey(internalsOf(ctx).grammar.root, name);
  const { option } = key;
  if (!option || option.secret || (option.shape === "map" && key.entry === undefined)) return [];
  const completer = option.complete ?? option.type.complete;
  if (typeof completer === "function") {
    const { path } = key.keys;
    const { commands } = await fillPath(ctx, path, { layers: [] });
    return completer({ ...request, command: commands[ownerDepth(path, option)]!.instance });
  }
  if (completer) return typeof completer === "string" || "extensions" in completer ? { files: completer } : completer;
  return option.type === TYPES.boolean ? ["true", "false"] : choiceTexts(option);
}

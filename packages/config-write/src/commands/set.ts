import { type Context, internalsOf, message, problem, reasonFor } from "@tagline/core";
import { findOrigin, type Place, readConfigFiles } from "@tagline/config-read";
import { decodeText, readStreamBytes } from "@tagline/text";
import { type ConfigKey, ownerDepth, resolveKey, resolveOptionKey } from "../config-key.js";
import { itemsFromTexts } from "../new-value.js";
import { findTarget, readerFor, warn } from "../run-config.js";
import { checkedLiteral, checkTarget, removeKey, saveKey } from "../save.js";
import { fillFromView } from "./in-force.js";

async function readStdin({ stdin }: Context): Promise<string[]> {
  try {
    const text = decodeText(await readStreamBytes(stdin)).replace(/\r?\n$/, "");
    return text ? [text] : [];
  } catch (error) {
    throw problem(message("invalid-value.file", { file: "stdin", reason: reasonFor(error) }));
  }
}

/** A secret that is not on the command line stays out of the shell's history. */
async function readSecret(ctx: Context, key: ConfigKey, place: Place): Promise<readonly string[]> {
  const shape = key.entry === undefined ? key.option.shape : "single";
  const answers = await internalsOf(ctx).prompter()({
    field: { ...key.option, shape, prompt: true, default: undefined },
    check: async (texts) => void (await checkedLiteral(ctx, key, itemsFromTexts(key, texts), place)),
  });
  return answers ?? (ctx.stdin.isTTY ? [] : readStdin(ctx));
}

/** Warns if what was saved has no effect, because a higher source has the option too. */
async function warnIfOverridden(ctx: Context, { keys, option }: ConfigKey, place: Place): Promise<void> {
  const { files } = await readConfigFiles(readerFor(ctx), keys.path, true);
  const { commands } = await fillFromView(ctx, { files, isOnlySource: false, warnings: [] }, keys.path);
  const raw = commands[ownerDepth(keys.path, option)]!.resolved.get(option);
  const origin = raw?.items[0]?.origin;
  if (!origin || raw.source === "argv" || (typeof origin === "string" && origin.startsWith(`${place.name}:`))) return;
  warn(ctx, [message("warning.config-overridden", { key: option.configKey ?? "", origin: findOrigin(option, raw) })]);
}

/** The command's values count as secret until their key is known. An error about any other value should show it. */
function stopMasking(ctx: Context): void {
  const { secrets, commands } = internalsOf(ctx);
  secrets.commands.delete(commands().at(-1)!);
}

export async function set(ctx: Context, name: string, values: readonly string[], isProject: boolean): Promise<void> {
  const key = await resolveOptionKey(readerFor(ctx).grammar.root, name);
  const { secret } = key.option;
  if (!secret) stopMasking(ctx);
  const place = findTarget(ctx, isProject);
  checkTarget(key, place);
  const texts = secret && !values.length ? await readSecret(ctx, key, place) : values;
  if (!texts.length) throw problem(message("missing-value", { name: { oneLine: name } }));
  await saveKey(ctx, key, itemsFromTexts(key, texts), place);
  await warnIfOverridden(ctx, key, place);
}

export async function unset(ctx: Context, name: string, isProject: boolean): Promise<void> {
  await removeKey(ctx, await resolveKey(readerFor(ctx).grammar.root, name), findTarget(ctx, isProject));
}

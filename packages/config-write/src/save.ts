// Saves or removes one key: check, edit, check the result, replace the file.
import {
  checkRules,
  combineViolations,
  CommandError,
  type Context,
  isProblem,
  message,
  type Problem,
  problem,
  type RawValue,
  Refusal,
} from "@tagline/core";
import {
  layerSources,
  LineError,
  type Literal,
  type Place,
  readConfigFile,
  readConfigFiles,
  repairHints,
  toProblem,
} from "@tagline/config-read";
import { translatorFor } from "@tagline/terminal";
import { TextError } from "@tagline/text";
import { type ConfigKey, ownerDepth, resolveKey, resolveOptionKey, type StrayKey } from "./config-key.js";
import { editFile } from "./edit/edit-file.js";
import { fillPath } from "./fill-path.js";
import { checkValue, itemsFromValue } from "./new-value.js";
import { findTarget, readerFor } from "./run-config.js";
import { type Update, updateFile } from "./update-file.js";

/** The conflicts among the options that a file with this content sets. */
async function findConflicts(ctx: Context, { keys }: ConfigKey, place: Place, bytes: Buffer): Promise<Problem[]> {
  const reader = readerFor(ctx);
  const { fileLayers } = layerSources(reader, keys.path, [await readConfigFile(reader, place, bytes)], true);
  const { commands, problems } = await fillPath(ctx, keys.path, { layers: fileLayers });
  const violations = commands.flatMap(({ depth }) => checkRules(commands.slice(0, depth + 1), reader.grammar.settings));
  const all = [...problems, ...violations.map((violation) => combineViolations([violation]))];
  return all.filter(({ kind }) => kind === "conflict").map((conflict) => ({ ...conflict, hints: [] }));
}

/** Throws if a change makes a file contradict itself, which would stop every run. */
async function refuseNewConflict(
  ctx: Context,
  key: ConfigKey,
  place: Place,
  old: Buffer,
  edited: Buffer,
): Promise<void> {
  const options = key.keys.path.flatMap((node) => node.options);
  if (!options.some(({ xor, conflicts, alternatives }) => xor.length || conflicts.length || alternatives)) return;
  const after = await findConflicts(ctx, key, place, edited);
  if (!after.length || after.length <= (await findConflicts(ctx, key, place, old)).length) return;
  throw { ...after.at(-1)!, hints: [message("hint.config-unset-first")] } satisfies Problem;
}

/** Changes a file, and turns what the system or the editor refuses into an error that names it. */
export async function updatePlace(ctx: Context, place: Place, update: Update): Promise<void> {
  try {
    await updateFile(place.path, update);
  } catch (error) {
    const { grammar, configOption } = readerFor(ctx);
    const isInContent = error instanceof LineError || (error instanceof TextError && error.line !== undefined);
    if (isInContent) throw toProblem(place.name, error, repairHints(place, grammar, ctx, configOption)());
    const { code } = error as NodeJS.ErrnoException;
    if (isProblem(error) || !(error instanceof Refusal || code)) throw error;
    const reason = error instanceof Refusal ? error.reason : message("file.refused", { code: String(code) });
    const text = translatorFor(ctx).text("config.unwritable", { file: { oneLine: place.name }, reason });
    throw new CommandError(text, { kind: "config" });
  }
}

/** Returns a value as the file is to hold it, or throws a `Problem`. */
export async function checkedLiteral(
  ctx: Context,
  key: ConfigKey,
  items: readonly RawValue[],
  place: Place,
): Promise<Literal> {
  const reader = readerFor(ctx);
  const { path } = key.keys;
  // A `validate` tag may read the command's other options.
  const { files } = await readConfigFiles(reader, path, true);
  const { commands } = await fillPath(ctx, path, layerSources(reader, path, files, true));
  return checkValue(ctx, key, items, commands[ownerDepth(path, key.option)]!, place);
}

/** Throws a `Problem` if a key cannot go in this file. */
export function checkTarget({ option }: ConfigKey, place: Place): void {
  if (place.scope === "project" && !option.project)
    throw problem(message("config.not-project", { key: option.configKey }));
}

export async function saveKey(ctx: Context, key: ConfigKey, items: readonly RawValue[], place: Place): Promise<void> {
  checkTarget(key, place);
  const value = await checkedLiteral(ctx, key, items, place);
  await updatePlace(ctx, place, {
    isPrivate: key.option.secret,
    async edit(old) {
      const edited = await editFile(place.path, old, { key, value });
      await refuseNewConflict(ctx, key, place, old, edited);
      return edited;
    },
  });
}

/** Removes a key, even one that names no option. Such a key must be in the file, since it is otherwise a typo. */
export async function removeKey(ctx: Context, key: ConfigKey | StrayKey, place: Place): Promise<void> {
  await updatePlace(ctx, place, {
    isPrivate: false,
    async edit(old) {
      const edited = await editFile(place.path, old, { key });
      if (!key.option && edited.equals(old)) throw key.problem;
      return edited;
    },
  });
}

/** The work of `writeConfig`. Returns the file's path. */
export async function writeValue(ctx: Context, name: string, value: unknown, isProject: boolean): Promise<string> {
  const { root } = readerFor(ctx).grammar;
  const place = findTarget(ctx, isProject);
  if (value === undefined) await removeKey(ctx, await resolveKey(root, name), place);
  else {
    const key = await resolveOptionKey(root, name);
    await saveKey(ctx, key, itemsFromValue(key, value), place);
  }
  return place.path;
}

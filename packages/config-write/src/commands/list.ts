import { isDeepStrictEqual } from "node:util";
import { type CommandNode, type Context, hasDefault, load, type OptionNode, type ParsedCommand } from "@tagline/core";
import { describeRow, formatRows, maskStoredLines, type Row } from "@tagline/config-read";
import { translatorFor } from "@tagline/terminal";
import { readerFor, warn } from "../run-config.js";
import { fillFromView, openView, type View } from "./in-force.js";
import { print, toData } from "./print.js";

function isListed(command: ParsedCommand, option: OptionNode, view: View): boolean {
  if (option.configKey === undefined) return false;
  if (command.resolved.has(option)) return true;
  if (view.isOnlySource || option.hidden || option.callback) return false;
  // Most options of a subcommand are for one call, and would bury the settings.
  return command.depth === 0 || hasDefault(option) || option.default === 0;
}

/** The options of the commands above that the last one's section overrides. */
function findOverrides(
  commands: readonly ParsedCommand[],
  above: readonly ParsedCommand[],
): [ParsedCommand, OptionNode][] {
  return above.flatMap((outer, depth) => {
    const command = commands[depth]!;
    const differs = (option: OptionNode): boolean => {
      const raw = command.resolved.get(option);
      return raw !== undefined && !isDeepStrictEqual(raw, outer.resolved.get(option));
    };
    return command.node.options.filter(differs).map((option): [ParsedCommand, OptionNode] => [command, option]);
  });
}

/** The rows of a command and of all below it. `above` are its parents, as they are filled when they run themselves. */
export async function collectRows(
  ctx: Context,
  view: View,
  path: readonly CommandNode[],
  above: readonly ParsedCommand[],
): Promise<Row[]> {
  // A plugin's look-up may be slow, as a keychain's is, so it is not asked about every option of the tree.
  const { commands } = await fillFromView(ctx, view, path, { usesLookup: path.length === 1, filledParents: above });
  const last = commands.at(-1)!;
  const own = last.node.options.filter((option) => isListed(last, option, view));
  const fields = [...findOverrides(commands, above), ...own.map((option) => [last, option] as const)];
  const section = path.slice(1).map(({ name }) => `${name}.`);
  const rows: Row[] = fields.map(([command, field]) => ({ name: section.join("") + field.configKey, command, field }));
  for (const child of last.node.commands) {
    await load(child);
    rows.push(...(await collectRows(ctx, view, [...path, child], commands)));
  }
  return rows;
}

/** Prints the settings of every command, with their origins. */
export async function list(ctx: Context, isProject: boolean): Promise<void> {
  const reader = readerFor(ctx);
  const view = await openView(ctx, isProject);
  const rows = await maskStoredLines(reader.grammar, await collectRows(ctx, view, [reader.grammar.root], []));
  warn(ctx, view.warnings);
  const messages = translatorFor(ctx);
  const data = rows
    .map((row) => describeRow(row, messages))
    .map((row) => ({ key: row.key, value: toData(row.value), origin: row.origin }));
  const hasText = view.files.length > 0 || !isProject;
  await print(ctx, data, hasText ? formatRows(reader, view.files, rows, messages) : "");
}

import {
  CommandError,
  type Context,
  internalsOf,
  isActive,
  labelOf,
  type OptionNode,
  type ParsedCommand,
  type Question,
  readField,
  TYPES,
  UsageError,
} from "@tagline/core";
import { loadTranslator } from "./translator.js";

interface YesOption {
  readonly command: ParsedCommand;
  readonly option: OptionNode;
}

/** The boolean options named `yes` that apply to the running command, nearest first. The plugin's is among the root's. */
function findYesOptions(ctx: Context): YesOption[] {
  const commands = internalsOf(ctx).currentCommands();
  return commands.toReversed().flatMap((command) => {
    const named = command.node.options.filter(({ field, longs }) => field === "yes" || longs.includes("yes"));
    return named
      .filter((option) => option.type === TYPES.boolean && isActive(command, option))
      .filter((option) => !option.local || command === commands.at(-1))
      .map((option) => ({ command, option }));
  });
}

/** A file, or a variable that `envPrefix` made up, would confirm for a user who never meant it. */
function isDeliberate({ command, option }: YesOption): boolean {
  const source = command.fields.get(option)?.source;
  if (source === "env") return Boolean(option.env?.length);
  return source !== "config";
}

/** Whether the user has confirmed in advance. */
export function isConfirmed(ctx: Context): boolean {
  return findYesOptions(ctx).some((yes) => readField(yes.command, yes.option) === true && isDeliberate(yes));
}

/** A confirmation is asked as a boolean field `yes` would be, though the program need not have one. */
function toQuestion(text: string): Question {
  const field = { field: "yes", prompt: text, type: TYPES.boolean, shape: "single", least: 0, secret: false };
  return { field: field as unknown as Question["field"], check: () => Promise.resolve() };
}

/**
 * Asks a yes-or-no question, unless `--yes` was given. No throws a `CommandError` of kind `declined`. With nobody to
 * ask, it throws a `UsageError` that names `--yes`.
 *
 * @example
 * await confirm(this.ctx, `Close ${issues.length} issues?`);
 */
export async function confirm(ctx: Context, question: string): Promise<void> {
  if (isConfirmed(ctx)) return;
  const internals = internalsOf(ctx);
  const prompter = internals.prompter();
  const [answer] = (await prompter(toQuestion(question))) ?? [];
  // A terminal's answer is always "true" or "false". A test may spell it as a user would.
  if (answer !== undefined && /^(true|y|yes)$/i.test(answer)) return;

  const messages = await loadTranslator(ctx);
  if (answer !== undefined) throw new CommandError(messages.text("declined"), { kind: "declined" });
  const [nearest] = findYesOptions(ctx);
  const name = nearest && labelOf(nearest.option, internals.grammar.settings);
  // The question may hold a server's text, which must not start a line of its own in the report.
  const oneLine = question.replaceAll("\n", " ");
  throw new UsageError(messages.text("missing-option.confirm", { question: oneLine, name }), {
    kind: "missing-option",
  });
}

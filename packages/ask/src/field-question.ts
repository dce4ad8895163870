// Makes the question for one field, and sets the field from the answer.
import {
  answerValues,
  checkAnswer,
  checkCount,
  combineViolations,
  type Context,
  didYouMean,
  type FieldNode,
  fillField,
  formatValue,
  internalsOf,
  isOption,
  labelOf,
  message,
  type ParsedCommand,
  type Problem,
  problem,
  readField,
  valueInputs,
  variablesOf,
} from "@tagline/core";
import type { Choice as MenuChoice, FullQuestion } from "@tagline/prompt";
import { editText } from "./editor.js";
import type { AskChoice, AskOptions } from "./ask-options.js";

/** The field that a question is about. */
export interface Target {
  readonly ctx: Context;
  readonly command: ParsedCommand;
  readonly field: FieldNode;
}

/** A server may offer thousands of choices, and an error names only this many. */
const MOST_NAMED = 20;

/** A field's value as a user would type it, or `undefined` if it is a zero value. For a boolean, `false` is an answer. */
function formatDefault({ shape, type, delimiter = "=" }: FieldNode, value: unknown): string[] | undefined {
  if (!value) return value === false ? ["false"] : undefined;
  let texts: string[];
  if (shape === "list") {
    texts = (value as unknown[]).map((item) => formatValue(type, item));
  } else if (shape === "map") {
    texts = [...(value as Map<string, unknown>)].map(([key, item]) => key + delimiter + formatValue(type, item));
  } else {
    texts = [formatValue(type, value)];
  }
  return texts.length ? texts : undefined;
}

function toMenuChoice({ type }: FieldNode, choice: AskChoice<unknown>): MenuChoice {
  const isDescribed = typeof choice === "object" && choice !== null && Object.hasOwn(choice, "value");
  const { value, description } = isDescribed ? (choice as { value: unknown; description?: string }) : { value: choice };
  return { text: typeof value === "string" ? value : formatValue(type, value), description };
}

async function loadChoices(field: FieldNode, { choices }: AskOptions): Promise<MenuChoice[] | undefined> {
  if (!choices) return undefined;
  const loaded = typeof choices === "function" ? await choices() : choices;
  return loaded.map((choice) => toMenuChoice(field, choice));
}

/** Throws a `Problem` for an answer that the menu did not offer, as a test or a dumb terminal can give. */
function checkChoices({ ctx, field }: Target, menu: readonly MenuChoice[] | undefined, texts: readonly string[]): void {
  if (!menu) return;
  const offered = menu.map(({ text }) => text);
  const stray = texts.find((text) => !offered.includes(text));
  if (stray === undefined) return;
  const name = labelOf(field, internalsOf(ctx).grammar.settings);
  const named = offered.length > MOST_NAMED ? [...offered.slice(0, MOST_NAMED), "..."] : offered;
  const parts = { value: { quoted: stray }, name, choices: named.map((text) => ({ oneLine: text })) };
  throw problem(message("invalid-choice", parts), { hint: didYouMean(stray, offered) });
}

function missingValue({ ctx, command, field }: Target, hasNoChoices: boolean): Problem {
  const { settings } = internalsOf(ctx).grammar;
  const name = labelOf(field, settings);
  const missing = message(isOption(field) ? "missing-option" : "missing-argument", { name });
  if (hasNoChoices) return problem(missing, { hint: message("hint.no-choices") });
  const variables = variablesOf(field, settings);
  return combineViolations([{ message: missing, depth: command.depth, missing: { name, variables } }]);
}

function createQuestion(
  target: Target,
  options: AskOptions,
  offer: Pick<FullQuestion, "choices" | "suggested">,
): FullQuestion {
  const { ctx, command, field } = target;
  const tagText = typeof field.prompt === "string" ? field.prompt : undefined;
  const mayBeEmpty = field.shape === "list" || field.shape === "map";
  return {
    ...offer,
    // Unlike the `prompt` tag, `ask` must return a value, so an optional field cannot be skipped.
    field: { ...field, prompt: options.question ?? tagText ?? true, least: mayBeEmpty ? field.least : 1 },
    edit: options.editor ? (text) => editText(ctx, text, { name: field.field, secret: field.secret }) : undefined,
    async check(texts) {
      checkChoices(target, offer.choices, texts);
      await checkAnswer(command, field, texts, valueInputs(internalsOf(ctx).grammar.settings, ctx));
    },
  };
}

async function setField({ ctx, command, field }: Target, texts: readonly string[]): Promise<void> {
  const { settings } = internalsOf(ctx).grammar;
  const filled = await fillField(command, field, answerValues(texts), valueInputs(settings, ctx));
  const violation = checkCount(field, filled, command.depth, settings);
  if (violation) throw combineViolations([violation]);
  // Under `ctx.run` the instance may be an outer line's, where the answer holds too.
  const original = internalsOf(command.instance.ctx).commands()[command.depth];
  if (original?.instance === command.instance) original.fields.set(field, filled);
}

/** Sets the field from an answer. Returns `false` if it keeps its default instead. Throws a `Problem`. */
export async function askForField(target: Target, options: AskOptions): Promise<boolean> {
  const { ctx, command, field } = target;
  const prompter = internalsOf(ctx).prompter();
  const suggested = formatDefault(field, readField(command, field));
  const canAsk = await prompter.reaches?.(field);
  const choices = canAsk ? await loadChoices(field, options) : undefined;
  const hasNoChoices = choices?.length === 0;
  const texts =
    canAsk && !hasNoChoices ? await prompter(createQuestion(target, options, { choices, suggested })) : undefined;

  // A test's empty answer accepts the default, as Enter does.
  const acceptsDefault = suggested && !options.editor && texts?.length === 1 && texts[0] === "";
  if (!texts || acceptsDefault) {
    if (suggested) return false;
    throw missingValue(target, hasNoChoices);
  }
  checkChoices(target, choices, texts);
  await setField(target, texts);
  return true;
}

// Chooses how to ask for a field, and asks again until the answer is valid.
import { escaped, type FieldNode, type Question, TYPES, UsageError } from "@tagline/core";
import { askLine } from "./line.js";
import { askMenu } from "./menu.js";
import { type FullQuestion, questionText, visibleChoices } from "./question.js";
import { complain, printableText, type Terminal } from "./terminal.js";
import { askYesOrNo } from "./yes-or-no.js";

/** The texts of a field's values. An empty list is an empty answer, and `undefined` is the end of input. */
type Answer = readonly string[] | undefined;

/** A dumb terminal lists the choices in the question, which must stay readable. */
const MOST_LISTED = 50;

function holdsMany({ shape }: FieldNode): boolean {
  return shape === "list" || shape === "map";
}

/** Returns the reason why some texts are not valid as the field's values, if there is one. */
async function findProblem(question: Question, texts: readonly string[]): Promise<UsageError | undefined> {
  try {
    await question.check(texts);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

function withChoices(message: string, question: FullQuestion): string {
  const texts = visibleChoices(question)?.map(({ text }) => escaped(text));
  if (!texts) return message;
  const listed = texts.length > MOST_LISTED ? [...texts.slice(0, MOST_LISTED), "..."] : texts;
  return `${message} [${listed.join(", ")}]`;
}

function withDefault(message: string, { field, suggested }: FullQuestion): string {
  if (!suggested) return message;
  const shown = field.defaultMask ?? (field.secret ? "***" : suggested.join(", "));
  return shown ? `${message} (${escaped(shown)})` : message;
}

async function askText(terminal: Terminal, question: FullQuestion): Promise<Answer> {
  const message = withDefault(withChoices(questionText(question), question), question);
  const text = await askLine(terminal, message, question.field.secret);
  if (text === undefined) return undefined;
  return text ? [text] : [];
}

/** Asks for one value at a time, so that a mistake costs only that value. */
async function askList(terminal: Terminal, question: FullQuestion): Promise<Answer> {
  const { field, suggested } = question;
  const delimiter = field.shape === "map" ? (field.delimiter ?? "=") : undefined;
  const texts: string[] = [];
  while (texts.length < field.most) {
    const offersDefault = suggested !== undefined && texts.length === 0;
    const isEnough = texts.length >= field.least;
    const item = terminal.messages.text("prompt.item", {
      question: offersDefault ? withDefault(questionText(question), question) : questionText(question),
      number: texts.length + 1,
      canFinish: isEnough && !offersDefault,
      delimiter,
    });
    const text = await askLine(terminal, withChoices(item, question), field.secret);
    if (text === undefined) return undefined;
    if (!text && (isEnough || offersDefault)) break;
    const problem = await findProblem(question, text ? [...texts, text] : texts);
    const onlyNeedsMore = text !== "" && problem?.kind.startsWith("missing-");
    if (problem && !onlyNeedsMore) complain(terminal, problem);
    else texts.push(text);
  }
  return texts;
}

async function askFromMenu(terminal: Terminal, question: FullQuestion): Promise<Answer> {
  for (;;) {
    const result = await askMenu(terminal, {
      message: questionText(question),
      choices: visibleChoices(question) ?? [],
      multiple: question.field.shape === "list",
      initial: question.suggested ?? [],
    });
    if (result?.unmatched === undefined) return result?.picked;
    complain(terminal, { message: terminal.messages.text("prompt.no-match", { text: { quoted: result.unmatched } }) });
  }
}

async function askBoolean(terminal: Terminal, question: FullQuestion): Promise<Answer> {
  const isYes = await askYesOrNo(terminal, questionText(question), question.suggested?.[0] === "true");
  return isYes === undefined ? undefined : [String(isYes)];
}

/** After a text that is not valid, the editor can open on it again, so that the writing is not lost. */
async function askInEditor(
  terminal: Terminal,
  question: FullQuestion,
  edit: (text: string) => Promise<string>,
): Promise<Answer> {
  terminal.output.write(`${printableText(terminal, questionText(question))}\n`);
  let text = question.suggested?.join("\n") ?? "";
  for (;;) {
    text = await edit(text);
    const texts = holdsMany(question.field) ? text.split("\n").filter((line) => line.trim()) : [text];
    const problem = await findProblem(question, texts);
    if (!problem) return texts;
    complain(terminal, problem);
    const again = await askYesOrNo(terminal, terminal.messages.text("prompt.edit-again"), true);
    if (!again) throw problem;
  }
}

/**
 * Asks until the answer is valid. Resolves with `undefined` if the default was accepted or the input ended, and with an
 * empty list if an optional question was skipped.
 */
export async function askUntilValid(terminal: Terminal, question: FullQuestion): Promise<Answer> {
  const { field, suggested, edit } = question;
  if (edit) return askInEditor(terminal, question, edit);

  const hasMenu = visibleChoices(question) !== undefined && field.shape !== "map" && !terminal.dumb;
  let askOnce = askText;
  if (hasMenu) askOnce = askFromMenu;
  else if (holdsMany(field)) askOnce = askList;
  else if (field.type === TYPES.boolean) askOnce = askBoolean;

  for (;;) {
    const texts = await askOnce(terminal, question);
    if (!texts) return undefined;
    if (texts.length) {
      const problem = await findProblem(question, texts);
      if (!problem) return texts;
      complain(terminal, problem);
    } else if (suggested && !hasMenu) {
      return undefined;
    } else if (field.least) {
      complain(terminal, { message: terminal.messages.text("prompt.required") });
    } else {
      return texts;
    }
  }
}

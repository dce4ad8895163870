import { choiceTexts, type FieldNode, isOption, printable, type Question, TYPES, UsageError } from "@tagline/core";
import { askPlainly } from "./plain.js";
import type { Terminal } from "./terminal.js";
import { show } from "./widget.js";

function wordingOf(field: FieldNode): string {
  const name = (isOption(field) && (field.longs[0] ?? field.configKey)) || field.valueName;
  return printable(typeof field.prompt === "string" ? field.prompt : (field.description ?? name));
}

/** Why some answers will not do, if they will not. */
async function objection({ check }: Question, texts: readonly string[]): Promise<UsageError | undefined> {
  try {
    await check(texts);
    return undefined;
  } catch (error) {
    if (error instanceof UsageError) return error;
    throw error;
  }
}

/** Tells how much input goes unused, but not what it is, since it may be a secret. */
export function dropTypeAhead({ ahead, output }: Pick<Terminal, "ahead" | "output">): void {
  const count = ahead.text.split("\r").filter(Boolean).length;
  ahead.text = "";
  if (count) output.write(`warning: ignored ${count} more ${count > 1 ? "lines" : "line"} of input\n`);
}

function complain(terminal: Terminal, { message, hint }: Pick<UsageError, "message" | "hint">): void {
  terminal.output.write(`${printable(hint ? `${message} (${hint})` : message)}\n`);
  // The lines after a refused answer were meant for later questions.
  dropTypeAhead(terminal);
}

function typed(terminal: Terminal, field: FieldNode, message: string): Promise<string | undefined> {
  const { secret, choices } = field;
  if (terminal.dumb) {
    const offered = choices && !secret ? ` [${printable(choiceTexts(field).join(", "))}]` : "";
    return askPlainly(terminal, message + offered, Boolean(secret));
  }
  return show<string>(
    terminal,
    async ({ password, text }, options) => (await (secret ? password : text)({ ...options, message })) ?? "",
  );
}

/** Asks for one value at a time, so that a mistake costs only that value. */
async function typedList(terminal: Terminal, question: Question): Promise<string[] | undefined> {
  const { field } = question;
  const texts: string[] = [];
  while (texts.length < field.most) {
    const notes = [
      field.shape === "map" && `KEY${field.delimiter ?? "="}VALUE`,
      texts.length >= field.least && "empty to finish",
    ];
    const note = [`value ${texts.length + 1}`, ...notes.filter(Boolean)].join(", ");
    const text = await typed(terminal, field, `${wordingOf(field)} (${note})`);
    if (text === undefined) return undefined;
    if (!text && texts.length >= field.least) break;
    const error = await objection(question, text ? [...texts, text] : texts);
    if (error && !(text && error.kind.startsWith("missing-"))) complain(terminal, error);
    else texts.push(text);
  }
  return texts;
}

/** One round of asking. An empty list is an empty answer, and `undefined` is the end of input. */
async function answerTo(terminal: Terminal, question: Question): Promise<string[] | undefined> {
  const { field } = question;
  const { shape, type, choices, secret } = field;
  const message = wordingOf(field);
  if (choices && !secret && shape !== "map" && !terminal.dumb) {
    const options = choiceTexts(field).map((value) => ({ value, label: printable(value) }));
    if (shape === "list") {
      return show<string[]>(terminal, (clack, common) =>
        clack.multiselect({ ...common, message, options, required: false }),
      );
    }
    const choice = await show<string>(terminal, (clack, common) => clack.select({ ...common, message, options }));
    return choice === undefined ? undefined : [choice];
  }
  if (shape === "list" || shape === "map") return typedList(terminal, question);
  if (type === TYPES.boolean) {
    // clack's own confirm ends at the first letter, which would leave the rest of "yes" to whoever reads next.
    const word = await typed(terminal, field, `${message} (y/N)`);
    return word === undefined ? undefined : [word.trim() || "no"];
  }
  const text = await typed(terminal, field, message);
  return text === undefined ? undefined : text ? [text] : [];
}

/** Asks until the answer is valid. Gives nothing if an optional question is skipped, or if the input ends. */
export async function ask(question: Question, terminal: Terminal): Promise<readonly string[] | undefined> {
  for (;;) {
    const texts = await answerTo(terminal, question);
    if (!texts || (!texts.length && !question.field.least)) return undefined;
    const error = texts.length ? await objection(question, texts) : { message: "a value is needed", hint: undefined };
    if (!error) return texts;
    complain(terminal, error);
  }
}

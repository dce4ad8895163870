import { choiceTexts, isOption, type Question } from "@tagline/core";

/** One row of a menu. */
export interface Choice {
  /** The value as a user would type it. */
  readonly text: string;
  readonly description?: string | undefined;
}

/** A question with what `ask` and `confirm` add to it. The `prompt` tag sets none of these members. */
export interface FullQuestion extends Question {
  /** Offered in place of the field's own choices. */
  readonly choices?: readonly Choice[] | undefined;
  /** The default, as a user would type it. An empty answer accepts it. */
  readonly suggested?: readonly string[] | undefined;
  /** Opens an editor on a text, and resolves with what the user saved. */
  readonly edit?: ((text: string) => Promise<string>) | undefined;
}

/** The question's text: the `prompt` tag's, else the field's description, else its name. */
export function questionText({ field }: Question): string {
  if (typeof field.prompt === "string") return field.prompt;
  const name = isOption(field) ? (field.longs[0] ?? field.configKey) : undefined;
  return field.description ?? name ?? field.valueName;
}

/** The choices to show, if there are any. Those of a secret are not shown. */
export function visibleChoices({ field, choices }: FullQuestion): readonly Choice[] | undefined {
  if (field.secret) return undefined;
  if (choices || !field.choices) return choices;
  return choiceTexts(field).map((text) => ({ text }));
}

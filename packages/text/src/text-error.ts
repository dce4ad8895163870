import { type Message, Refusal } from "@tagline/core";
import { createTranslator } from "@tagline/terminal";

/**
 * Why some input is not usable text. Its `reason` is to follow "cannot read NAME: ". `message` and `hint` have the
 * same in English, for the `tagline` command, which has no other language.
 */
export class TextError extends Refusal {
  readonly hint: string | undefined;

  constructor(
    reason: Message,
    advice?: Message | undefined,
    /** Where the trouble starts, if it is in the content. */
    readonly line?: number | undefined,
  ) {
    super(reason, advice);
    const english = createTranslator();
    this.message = english.render(reason);
    this.hint = advice && english.render(advice);
  }
}

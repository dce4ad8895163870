import { type Message, Refusal } from "@tagline/core";

/** Why some input is not usable text. Where it is shown, `reasonFor` returns what follows "cannot read NAME: ". */
export class TextError extends Refusal {
  constructor(
    reason: Message,
    advice?: Message | undefined,
    /** Where the trouble starts, if it is in the content. */
    readonly line?: number | undefined,
  ) {
    super(reason, advice);
  }
}

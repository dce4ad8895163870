/** Why some input is not usable text. The message is a plain reason, to follow "cannot read NAME: ". */
export class TextError extends Error {
  constructor(
    reason: string,
    readonly hint?: string | undefined,
    /** Where the trouble starts, if it is in the content. */
    readonly line?: number | undefined,
  ) {
    super(reason);
  }
}

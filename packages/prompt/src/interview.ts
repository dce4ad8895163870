import type { Io, Question } from "@tagline/core";
import { ask, dropTypeAhead } from "./ask.js";
import type { Terminal } from "./terminal.js";

/** Asks the questions of one run. */
export type Interview = (question: Question, signal: AbortSignal) => Promise<readonly string[] | undefined>;

/** Lines that were pasted past one answer go to the next question, or are reported if none follows. */
export function createInterview(
  input: Terminal["input"],
  output: Terminal["output"],
  env: Io["env"] = process.env,
): Interview {
  const ahead = { text: "" };
  let lapse: NodeJS.Immediate | undefined;
  const keep = (): void => {
    clearImmediate(lapse);
    process.off("exit", drop);
  };
  const drop = (): void => {
    keep();
    dropTypeAhead({ ahead, output });
  };
  return async (question, signal) => {
    keep();
    try {
      return await ask(question, { input, output, dumb: env["TERM"] === "dumb", signal, ahead });
    } finally {
      // A next question comes within this turn of the event loop, and a command may exit within it.
      if (ahead.text) {
        lapse = setImmediate(drop);
        process.on("exit", drop);
      }
    }
  };
}

import { type Completion, COMPLETION_REQUEST as REQUEST, SHELL_NAMES } from "@tagline/core";
import type { Call } from "../call.js";
import { layersOf } from "./config.js";
import { builtinCommand, builtinOption, type Feature, givenBuiltin } from "./feature.js";

export const completion: Feature = {
  options: () => [
    builtinOption("completion", {
      type: "string",
      choices: [...SHELL_NAMES, "install", "uninstall"],
      valueName: "SHELL",
      local: true,
      description: "Print or install a completion script",
    }),
  ],

  commands: () => [
    builtinCommand("completion", async () => (await import("@tagline/completion")).CompletionCommand, {
      description: "Print or install a completion script",
    }),
  ],

  intercept(call) {
    if (call.argv[0] !== REQUEST) return undefined;
    // Only a run that owns the process gets signals.
    const alone = Boolean(call.host.onSignal) && process.argv[2] === REQUEST;
    return import("@tagline/completion").then(({ answerRequest }) =>
      answerRequest(call.run, call.argv.slice(1), (scan) => layersOf(call, scan, true), alone),
    );
  },

  answer({ run }, scan) {
    const given = givenBuiltin(scan, "completion");
    return given && import("@tagline/completion").then(({ answerOption }) => answerOption(run, given));
  },
};

export async function complete(call: Call): Promise<Completion[]> {
  const { findOffers } = await import("@tagline/completion");
  const offers = await findOffers(call.run, call.argv, (scan) => layersOf(call, scan, true));
  return offers.map(({ value, description }) => (description ? { value, description } : { value }));
}

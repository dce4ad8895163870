import type { Ask } from "@tagline/core";
import type { Call } from "../call.js";

/** Asks for missing values on the run's terminal. */
export function askOnTerminal(_call: Call): Ask {
  return () => Promise.resolve(undefined);
}

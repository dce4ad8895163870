import type { Ask, Run } from "@tagline/core";

/** Asks for missing values on the run's terminal. */
export function askOnTerminal(_run: Run): Ask {
  return () => Promise.resolve(undefined);
}

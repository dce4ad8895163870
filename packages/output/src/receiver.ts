import { type Service, service } from "tagline";
import type { Data } from "./data.js";

/** Takes what `show` is given, in a run whose caller wants data and not text. */
export interface Receiver {
  value(data: Data): void;
  /** Starts a list, and gives a function that takes each row and tells whether it wants more. */
  list(): (row: Data) => boolean;
}

export const RECEIVER: Service<Receiver | undefined> = service<Receiver | undefined>("receiver", () => undefined);

import { type Service, service } from "tagline";
import type { Data } from "./data.js";
import type { Progress, ProgressOptions } from "./progress.js";

/** Receives what a command passes to `show` and `progress`, in a run whose caller wants data and not text. */
export interface Receiver {
  /** Is called with a result that is not a stream. */
  value(data: Data): void;
  /** Is called when a stream starts. Returns a function that takes each row, and returns whether it wants more. */
  list(): (row: Data) => boolean;
  /** Is called when a bar or a spinner starts, in place of drawing it. `advance` gets each step, not the sum. */
  progress?(options: ProgressOptions): Pick<Progress, "done"> & { advance(amount: number): void };
}

/** The receiver of a run, if it has one. */
export const RECEIVER: Service<Receiver | undefined> = service<Receiver | undefined>("receiver", () => undefined);

import type { Completion } from "@tagline/core";
import type { Call } from "../call.js";
import type { Feature } from "./feature.js";

export const completion: Feature = {};

export function complete(call: Call): Promise<Completion[]> {
  return Promise.reject(new Error(`${call.run.program.name}: completion is not available yet`));
}

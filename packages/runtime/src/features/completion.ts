import type { Completion } from "@tagline/core";
import type { Call } from "../call.js";
import { layersOf } from "./config.js";
import type { Feature } from "./feature.js";

export const completion: Feature = {};

export async function complete(call: Call): Promise<Completion[]> {
  const { findOffers } = await import("@tagline/completion");
  const offers = await findOffers(call.run, call.argv, (scan) => layersOf(call, scan));
  return offers.map(({ value, description }) => (description ? { value, description } : { value }));
}

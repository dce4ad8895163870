import { envLayer, type Layer, type Scan } from "@tagline/core";
import type { Call } from "../call.js";
import type { Feature } from "./feature.js";

export const config: Feature = {};

/** The sources below the command line, highest first. */
export function layersOf({ run }: Call, _scan: Scan): Promise<Layer[]> {
  return Promise.resolve([envLayer(run.io.env, run.grammar.settings)]);
}

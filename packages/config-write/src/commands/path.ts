import type { Context } from "@tagline/core";
import { findTarget } from "../run-config.js";
import { print } from "./print.js";

/** Prints the path of the file that is written, whether or not it exists. */
export function path(ctx: Context, isProject: boolean): Promise<void> {
  const place = findTarget(ctx, isProject);
  return print(ctx, place.path, `${place.path}\n`);
}

// What every layout takes and makes.
import type { Graph, Manifest } from "@tagline/graph";
import type { Bundler } from "../bundlers/bundler.js";
import type { Files } from "../files.js";
import type { Headers } from "../transform/defer.js";
import { stage } from "../transform/stage.js";
import { bundleParts, type Parts } from "./parts.js";

export interface Program {
  readonly graph: Graph;
  readonly bundler: Bundler;
  /** A temporary folder. */
  readonly scratch: string;
  readonly headers: Headers;
  readonly withCaches: (parts: Parts) => Promise<Parts>;
}

export interface Output {
  readonly name: string;
  readonly executable: string;
  readonly files: Files;
  /** The project's package.json; absent if the output folder must not have one of its own. */
  readonly project?: Manifest;
  readonly warnings: readonly string[];
  /** Lines to print after a build. */
  readonly notes: readonly string[];
}

/** Bundles a program while its name is still being read, and returns the step that needs the name. */
export type Layout = (program: Program) => Promise<(name: string) => Promise<Output>>;

/** The first step of every layout that runs on Node. Returns a function that gives the parts their name. */
export async function bundleForNode(
  { graph, bundler, scratch, headers, withCaches }: Program,
  { defersCommands, hasCaches }: { readonly defersCommands: boolean; readonly hasCaches: boolean },
): Promise<(name: string) => Parts> {
  const bundled = await bundleParts(graph, stage(graph, defersCommands ? headers : {}), bundler, scratch);
  const parts = hasCaches ? await withCaches(bundled) : bundled;
  return (name) => ({ ...parts, index: { ...parts.index, name } });
}

export function commonNotes({ assets }: Graph, bundler?: Bundler): string[] {
  const notes = assets.size ? [`Files that it brings: ${assets.size}`] : [];
  if (bundler?.name === "esbuild") notes.push("For a quicker start, install rolldown: npm install --save-dev rolldown");
  return notes;
}

import { CommandError } from "@tagline/core";
import { findPeer, type Resolver } from "@tagline/graph";
import type { Stage } from "../transform/stage.js";
import { openEsbuild } from "./esbuild.js";
import { openRolldown } from "./rolldown.js";

export interface Chunk {
  readonly code: string;
  readonly map?: string;
}

export interface Bundler extends Resolver {
  readonly name: "rolldown" | "esbuild";
  /** Links a stage that has been written to a folder. Returns chunks by file name: for each root, one of its name. */
  bundle(stage: Stage, folder: string): Promise<Map<string, Chunk>>;
  close(): Promise<void>;
}

export function openBundler(entry: string): Promise<Bundler> {
  const peer = findPeer(["rolldown", "esbuild"], entry);
  if (peer) return peer.name === "rolldown" ? openRolldown(peer.folder, entry) : openEsbuild(peer.folder, entry);
  throw new CommandError("this command needs rolldown, which is not installed", {
    kind: "missing-peer",
    hint: "npm install --save-dev rolldown",
  });
}

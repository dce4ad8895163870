import { createRequire } from "node:module";
import { CommandError } from "@tagline/core";
import type * as esbuild from "esbuild";
import type ts from "typescript";
import { PACKAGE } from "../installation.js";

export type TypeScript = typeof ts;

interface Peers {
  readonly typescript: TypeScript;
  readonly esbuild: typeof esbuild;
}

/** Loads the project's own copy of an optional peer, else the one beside tagline. */
export function loadPeer<Name extends keyof Peers>(name: Name, entry: string): Peers[Name] {
  const hint = `npm install --save-dev "${name}@${PACKAGE.devDependencies?.[name]}"`;
  for (const from of [entry, __filename]) {
    let peer: object;
    try {
      peer = createRequire(from)(name) as object;
    } catch (error) {
      if ((error as { code?: string }).code === "MODULE_NOT_FOUND") continue;
      throw new CommandError(`cannot load ${name}`, { cause: error, hint });
    }
    if (name === "typescript" && !("createProgram" in peer))
      throw new CommandError("this version of typescript has no compiler API", { hint });
    return peer as Peers[Name];
  }
  throw new CommandError(`this command needs ${name}, which is not installed`, { kind: "missing-peer", hint });
}

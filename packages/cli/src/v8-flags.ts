// The V8 flags of the build's processes. V8's defaults suit a server, but these processes end within seconds.
import { spawnSync } from "node:child_process";

/** Machine code with much inlining would not pay for its compilation in time. */
export const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=200";

/** Starts with room for a growing heap, which V8 would otherwise collect again and again. */
export const ROOMY_HEAP = ["--min-semi-space-size=64", "--max-semi-space-size=64", "--initial-old-space-size=512"];

/** For a process that loads a program and describes it, which is over before any machine code could pay. */
export const NO_OPTIMIZER = "--no-opt";

/** The flags of a Node that makes a cache. The fixed seed makes it reproducible. */
export const CACHE_FLAGS = ["--random-seed=1"];

/** Returns the flags, or none if this Node refuses to start with them. Any version of V8 may drop a flag. */
export function ifAccepted(flags: readonly string[]): readonly string[] {
  const { status } = spawnSync(process.execPath, [...flags, "--version"], { stdio: "ignore" });
  return status === 0 ? flags : [];
}

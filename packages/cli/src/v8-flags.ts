// V8's defaults suit a server. The build's processes end within seconds, and these flags make them end sooner.

/** Starts with room for a growing heap, which V8 would otherwise collect again and again. It saves tsc a sixth of its time. */
export const ROOMY_HEAP = ["--min-semi-space-size=64", "--max-semi-space-size=64", "--initial-old-space-size=512"];

/** For the build itself, whose parser gains from machine code, but not enough to pay for inlining. */
export const QUICK_COMPILER = "--no-turbo-inlining";

/** For a process that loads a program and describes it, which is over before machine code could pay. */
export const NO_OPTIMIZER = "--no-opt";

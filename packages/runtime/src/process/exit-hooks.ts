// execa, ora and many other libraries clean up through signal-exit. Its listener acts only if it is the signal's only
// listener, so while tagline listens too, tagline has to run the hooks. All copies of a major version share one private
// emitter, which is how they find each other, and how this file finds them.

interface Emitter {
  /** How many copies listen. Each has one listener on every signal that it knows. */
  readonly count: number;
  readonly emitted: Record<string, boolean>;
  emit(event: string, code: null, signal: NodeJS.Signals): boolean;
}

function findEmitters(): { version3: Emitter | undefined; version4: Emitter | undefined } {
  return {
    version3: Reflect.get(process, "__signal_exit_emitter__") as Emitter | undefined,
    version4: Reflect.get(globalThis, Symbol.for("signal-exit emitter")) as Emitter | undefined,
  };
}

/** How many of a stop signal's listeners are signal-exit's. */
export function hookListenerCount(signal: NodeJS.Signals): number {
  const { version3, version4 } = findEmitters();
  return signal === "SIGBREAK" ? 0 : (version3?.count ?? 0) + (version4?.count ?? 0);
}

/** Runs the hooks, unless they have run. Returns whether one has returned `true`, to end the process itself. */
export function runExitHooks(signal: NodeJS.Signals): boolean {
  const { version3, version4 } = findEmitters();
  try {
    for (const event of ["exit", "afterexit"]) {
      if (!version3 || version3.emitted[event]) continue;
      version3.emitted[event] = true;
      version3.emit(event, null, signal);
    }
    return version4?.emit("exit", null, signal) ?? false;
  } catch (error) {
    console.error(error);
    return false;
  }
}

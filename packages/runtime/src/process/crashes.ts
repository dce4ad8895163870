let currentListener: ((error: unknown) => void) | undefined;

/**
 * Calls `listener` for uncaught exceptions and unhandled rejections, unless the program has a handler of its own.
 * It replaces the listener of an earlier run.
 */
export function onCrash(listener: (error: unknown) => void): void {
  if (!currentListener) {
    process.on("uncaughtException", (error) => {
      if (process.listenerCount("uncaughtException") === 1) currentListener?.(error);
    });
  }
  currentListener = listener;
}

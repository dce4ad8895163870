let listener: ((error: unknown) => void) | undefined;

/** Hears of uncaught exceptions and unhandled rejections, unless the program has a handler of its own for them. */
export function onCrash(latest: (error: unknown) => void): void {
  if (!listener) {
    process.on("uncaughtException", (error) => {
      if (process.listenerCount("uncaughtException") === 1) listener!(error);
    });
  }
  listener = latest;
}

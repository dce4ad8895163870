import type { Input } from "@tagline/core";

export type RawInput = Input & { readonly isRaw?: boolean; setRawMode?(raw: boolean): unknown };

/** Does what Ctrl-Z would, which raw mode keeps from being a signal. Returns after `fg`. */
export function suspend(input: RawInput): void {
  input.setRawMode?.(false);
  // The whole process group must stop, or a wrapper such as npx would keep the shell waiting.
  process.kill(0, "SIGTSTP");
  input.setRawMode?.(true);
}

export function leaveRawMode(input: RawInput): void {
  if (input.destroyed) return;
  // After a hang-up this fails, and there is no terminal left to restore.
  const ignore = (): void => undefined;
  input.on("error", ignore);
  input.setRawMode?.(false);
  input.off("error", ignore);
}

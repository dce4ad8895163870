import { internalsOf } from "@tagline/core";
import { type Context, service } from "tagline";
import { pagerCommand } from "./command.js";
import { Pager } from "./pager.js";

const PAGING = service("paging", () => ({ hasStarted: false }));

/** Resolves when a run is told to stop. */
function whenStopped({ signal }: Context): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    signal.addEventListener("abort", () => resolve(), { once: true });
  });
}

/**
 * Sends the rest of the run's stdout through the user's pager: that of `NAME_PAGER`, else of `PAGER`, else `less`. It
 * does nothing unless stdout is a terminal. The run ends when the user quits the pager, which is not an error.
 *
 * @example
 * await startPager(this.ctx);
 * await show(this.ctx, issues);
 */
export async function startPager(ctx: Context): Promise<void> {
  const paging = ctx.get(PAGING);
  const command = pagerCommand(ctx);
  if (!ctx.stdout.isTTY || !command || paging.hasStarted) return;
  paging.hasStarted = true;
  const { onExit } = await import("signal-exit");
  const pager = new Pager(ctx, command, onExit);
  const { defer, ownsProcess } = internalsOf(ctx);
  // A process that was told to stop must end within its grace period. The pager's exit hook then does the waiting.
  defer(() => (ownsProcess ? Promise.race([pager.end(), whenStopped(ctx)]) : pager.end()));
}

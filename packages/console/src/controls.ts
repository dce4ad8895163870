// How a line's command steers the console that runs it.
import { Command, CommandError, type Context, Positional, type Service, service } from "@tagline/core";
import { translatorFor } from "@tagline/terminal";

export interface Controls {
  switchTo(menu: string, values: Readonly<Record<string, string>>): void;
  leave(exitCode: number): void;
}

export const CONTROLS: Service<Controls> = service("console", (ctx) => {
  throw new CommandError(translatorFor(ctx).text("console.absent"), { kind: "no-console" });
});

/** The consoles that a line runs in: the class of the command that started each, and that of its first menu. */
export const OPEN_CONSOLES: Service<Set<readonly [starter: unknown, root: unknown]>> = service(
  "open consoles",
  () => new Set(),
);

/**
 * Makes a menu the current one, from the next line on. Each of `values` fills the fields of that name in the menu's
 * commands, as if it were typed on every line, and is passed to the menu's functions.
 *
 * @example
 * switchMenu(this.ctx, "server", { host: this.host });
 */
export function switchMenu(ctx: Context, menu: string, values: Readonly<Record<string, string>> = {}): void {
  ctx.get(CONTROLS).switchTo(menu, { ...values });
}

/** `exit [CODE]` */
export class ExitCommand extends Command {
  @Positional({ type: "uint8", description: "The console's exit code", defaultMask: "-" }) code = 0;

  override execute(): void {
    this.ctx.get(CONTROLS).leave(this.code);
  }
}

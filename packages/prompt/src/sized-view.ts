import { Writable } from "node:stream";
import type { Output } from "@tagline/core";

export interface SizedView extends Writable {
  readonly columns: number;
  readonly rows: number;
}

/**
 * A terminal as a line editor should see it. A serial line or a container's terminal may report a size of 0, for which
 * this reports 80 by 24. It writes through the `write` that the screen has now, after `revise`.
 */
export function sizedView(
  screen: Output & { readonly rows?: number },
  revise = (text: string): string => text,
): SizedView {
  const write = screen.write.bind(screen) as (text: string) => boolean;
  const view = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, done): void {
      write(revise(text));
      done();
    },
  });
  return Object.defineProperties(view, {
    isTTY: { value: screen.isTTY },
    columns: { get: () => screen.columns || 80 },
    rows: { get: () => screen.rows || 24 },
  }) as SizedView;
}

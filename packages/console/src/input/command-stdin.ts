import { Readable } from "node:stream";
import type { Input } from "@tagline/core";

/** Standard input, for the time that one command runs. */
export interface CommandStdin {
  /** Made when it is first read. */
  readonly stdin: Input;
  /** Takes the input back, even from a command that is still waiting for it. */
  end(): void;
}

/** A command that was given up on may ask for stdin only later. It then finds it empty. */
export function revocable(lent: CommandStdin): CommandStdin {
  let over = false;
  return {
    get stdin() {
      return over ? Readable.from([], { objectMode: false }) : lent.stdin;
    },
    end() {
      over = true;
      lent.end();
    },
  };
}

/** Lends `process.stdin` too, for the libraries that read it directly. */
export function lendProcessStdin(lent: CommandStdin): () => void {
  const original = Object.getOwnPropertyDescriptor(process, "stdin")!;
  Object.defineProperty(process, "stdin", { configurable: true, enumerable: true, get: () => lent.stdin });
  return () => Object.defineProperty(process, "stdin", original);
}

// What one call produces while it runs: its data, its other output and its errors, each kept only up to the limit.
import type { Data, ErrorData, Receiver } from "@tagline/output";
import { type Context, type Service, service } from "tagline";

/** Text is kept this many bytes past the limit, so that a secret that the limit would cut in two can be recognised. */
const OVERLAP = 1024 * 1024;
const MAX_ERRORS = 100;

export class Recording implements Receiver {
  /** What each call of `show` was given, as far as it fits. */
  readonly shown: Data[] = [];
  readonly errors: ErrorData[] = [];
  /** How many bytes were printed, kept or not. */
  textSize = 0;
  /** A lone value that was too large. Its start is of more use than nothing. */
  tooLarge: Data;
  /** The run's context, once the plugin has seen it. It knows the secrets of the command, and the server's does not. */
  ctx: Context | undefined;
  progress: Receiver["progress"];

  readonly limit: number;
  readonly #chunks: Buffer[] = [];
  #dataSize = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  get isDataCut(): boolean {
    return this.#dataSize > this.limit;
  }

  /** The start of what was printed. */
  get printed(): Buffer {
    return Buffer.concat(this.#chunks);
  }

  /** Takes output that is not data, and returns whether there is room for more. */
  print(bytes: Uint8Array): boolean {
    const room = this.limit + OVERLAP - this.textSize;
    if (room > 0) this.#chunks.push(Buffer.from(bytes.subarray(0, room)));
    this.textSize += bytes.length;
    return this.textSize <= this.limit;
  }

  value(data: Data): void {
    if (Array.isArray(data)) data.every(this.list());
    else if (!this.#add(this.shown, data) && !this.shown.length) this.tooLarge ??= data;
  }

  list(): (row: Data) => boolean {
    const rows: Data[] = [];
    this.#add(this.shown, rows);
    return (row) => this.#add(rows, row);
  }

  fail(error: ErrorData): void {
    // The first errors tell most, but the last may be the one that ended the run.
    this.errors.splice(MAX_ERRORS, 1, error);
  }

  #add(list: Data[], data: Data): boolean {
    if (!this.isDataCut) this.#dataSize += Buffer.byteLength(JSON.stringify(data)) + 1;
    if (!this.isDataCut) list.push(data);
    return !this.isDataCut;
  }
}

/** The recording of the call that a run is for, if it is for one. */
export const RECORDING: Service<Recording | undefined> = service<Recording | undefined>("recording", () => undefined);

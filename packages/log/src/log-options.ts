import type { Logger } from "@logtape/logtape";
import { AROUND, type Context, internalsOf, Option, TAKES_PREFIX } from "@tagline/core";
import { paintFor, PLAIN, watchSecrets } from "@tagline/terminal";
import { jsonLine, textLine } from "./formats.js";
import { isEnabled, levelsType, type LogLevels } from "./levels.js";
import { createLogger } from "./logger.js";
import { toFile, toStderr } from "./outputs.js";
import { redactor } from "./redaction.js";
import { configureLevels, type Destination, withDestination } from "./routing.js";

function variable(env: string): { readonly env: string } {
  return Object.assign({ env }, { [TAKES_PREFIX]: true });
}

/**
 * An option group that adds `--log-level`, `--log-format` and `--log-file`, and sets up LogTape from them.
 *
 * @example `@Group(LogOptions) log!: LogOptions;`
 * @example
 * this.log.logger.getChild("db").info("connected", { host: "localhost" });
 */
export class LogOptions {
  /** The lowest level that is logged, by subsystem. */
  @Option({
    long: "log-level",
    type: levelsType,
    description: "Lowest level to log, such as debug or info,db=debug",
    ...variable("LOG_LEVEL"),
  })
  level: LogLevels = new Map([["", "info"]]);

  /** Lines for people, or JSON Lines. */
  @Option({
    long: "log-format",
    choices: ["text", "json"],
    valueName: "FORMAT",
    description: "How to write log records",
    ...variable("LOG_FORMAT"),
  })
  format: "text" | "json" = "text";

  /** The file that records are appended to, in place of stderr. */
  @Option({
    long: "log-file",
    type: "path",
    description: "Append log records to a file instead of stderr",
    ...variable("LOG_FILE"),
  })
  file?: string;

  readonly #destination: Destination = { levels: new Map([["", "off"]]), write: () => undefined };
  /** Opens the output that some options name. It is set when the run starts. */
  #open: ((options: LogOptions) => Destination) | undefined;
  #logger: Logger | undefined;

  /** This run's LogTape logger. `getChild` returns a subsystem's, and `with` adds attributes. It writes from the first hook on. */
  get logger(): Logger {
    this.#logger ??= createLogger(this.#destination);
    return this.#logger;
  }

  /** Switches to the level, format and file of `fresh`, as a server does after parsing its configuration again. */
  reload(fresh: LogOptions): void {
    if (this.#open) {
      Object.assign(this.#destination, this.#open(fresh));
      configureLevels();
    }
    this.level = fresh.level;
    this.format = fresh.format;
    this.file = fresh.file;
  }

  /** @internal */
  async [AROUND](ctx: Context, rest: () => Promise<void>): Promise<void> {
    const { grammar, secrets } = internalsOf(ctx);
    // A log is kept, so even a secret of one character is masked.
    const currentSecrets = watchSecrets(secrets, grammar.settings, ctx.env, 1);
    const colors = paintFor(ctx.stderr, ctx.env, grammar.settings);
    this.#open = ({ level, format, file }) => {
      const isFile = file !== undefined && file !== "-";
      const write = isFile ? toFile(file, ctx) : toStderr(ctx);
      const paint = isFile ? PLAIN : colors;
      return {
        levels: level,
        write(record) {
          if (!isEnabled(level, record.category, record.level)) return;
          const redact = redactor(currentSecrets());
          write(format === "json" ? jsonLine(record, redact) : textLine(record, redact, paint));
        },
      };
    };
    Object.assign(this.#destination, this.#open(this));
    await withDestination(this.#destination, rest);
  }
}

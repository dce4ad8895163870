import { CommandError, Plugin } from "tagline";

const HINTS: Readonly<Record<string, string | undefined>> = {
  offline: "start one with 'records serve', or name another with --server",
  forbidden: "put the key in RECORDS_ADMIN_KEY or the config file, where other users cannot see it",
};

/** Says what to do about the failures that any command can meet, so that the client need know nothing of options. */
export class Advice extends Plugin {
  override onError(error: unknown) {
    if (!(error instanceof CommandError) || !HINTS[error.kind]) return undefined;
    return new CommandError(error.message, { kind: error.kind, hint: HINTS[error.kind], cause: error.cause });
  }
}

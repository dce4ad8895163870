// The way from a `ctx` to its run's config files.
import { type Context, DefinitionError, internalsOf, isProblem, type Message, message, problem } from "@tagline/core";
import {
  belongsToOther,
  configSettings,
  findNamedPlace,
  newWarnings,
  type Place,
  projectPlace,
  type Reader,
  tryStat,
  userPlace,
} from "@tagline/config-read";
import { printWarning, translatorFor } from "@tagline/terminal";

export function readerFor(ctx: Context): Reader {
  const internals = internalsOf(ctx);
  const { grammar } = internals;
  if (!grammar.settings.config) {
    throw new DefinitionError(
      `${grammar.root.name}: tagline/config needs a config file; add "config: true" to the settings`,
    );
  }
  return { grammar, io: ctx, ...internals.sources() };
}

function findProjectTarget({ grammar, io }: Reader): Place {
  const { project } = configSettings(grammar.settings);
  if (!project) throw problem(message("config.not-project", {}));
  const place = projectPlace(project, io);
  if (tryStat(place.path) && belongsToOther(place.path)) {
    throw problem(message("warning.config-owner", { file: { oneLine: place.name } }), { kind: "config" });
  }
  return place;
}

/** The file that is written: the project's, or else the one that the user has named, or else the user's own. */
export function findTarget(ctx: Context, isProject: boolean): Place {
  const reader = readerFor(ctx);
  if (isProject) return findProjectTarget(reader);
  const { root, settings } = reader.grammar;
  const place = findNamedPlace(reader, [root]) ?? userPlace(root.name, configSettings(settings), ctx);
  if (!place) throw problem(message("config.no-home"));
  return place;
}

/** Prints the warnings that the run has not had yet. */
export function warn(ctx: Context, warnings: readonly Message[]): void {
  const { grammar, secrets } = internalsOf(ctx);
  for (const warning of newWarnings(readerFor(ctx), warnings)) printWarning(grammar.settings, warning, ctx, secrets);
}

/** Wraps a function that may throw a `Problem`, so that it throws a `UsageError` in its place. */
export function withUsageErrors<Args extends unknown[], Result>(
  work: (ctx: Context, ...args: Args) => Result | Promise<Result>,
): (ctx: Context, ...args: Args) => Promise<Result> {
  return async (ctx, ...args) => {
    try {
      return await work(ctx, ...args);
    } catch (thrown) {
      throw isProblem(thrown) ? translatorFor(ctx).usageError(thrown) : thrown;
    }
  };
}

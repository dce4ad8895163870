import {
  causesOf,
  CommandError,
  type CommandNode,
  DefinitionError,
  type Frame,
  type Grammar,
  type Io,
  longPrefix,
  messageOf,
  printable,
  scopeOf,
  BUILTIN,
  UsageError,
} from "@tagline/core";
import { type Paint, paintFor } from "./paint.js";
import { renderUsage } from "./render.js";
import { hider, secretsOf, SHORTEST_MATCH } from "./secrets.js";
import { invocationOf, usageLines } from "./usage.js";

function stackOf(error: unknown): string {
  const { stack } = Object(error) as { stack?: unknown };
  const message = messageOf(error);
  if (typeof stack !== "string") return message;
  return stack.includes(message) ? stack : `${message}\n${stack}`;
}

function usageFooter(grammar: Grammar, path: readonly CommandNode[], paint: Paint): string[] {
  const lines = ["", renderUsage(usageLines(grammar, path), paint)];
  if (scopeOf(grammar, path).longs.get("help")?.depth !== BUILTIN) return lines;
  return [...lines, `Try '${paint.literal(`${invocationOf(path)} ${longPrefix(grammar.settings)}help`.trimStart())}'.`];
}

/** An error as the user should read it. Only a bug shows its stack, unless `TAGLINE_DEBUG` is set. */
function describe(error: unknown, debug: boolean, paint: Paint, hide: (text: string) => string): string[] {
  const expected = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  const tell = expected && !debug ? messageOf : stackOf;
  const label = error instanceof DefinitionError && !debug ? `${error.name}: ` : "";
  const lines = [`${paint.error("error:")} ${label}${printable(hide(tell(error)))}`];
  let told = messageOf(error);
  for (const cause of causesOf(error).slice(1)) {
    // Many errors already quote their cause.
    if (tell === stackOf || !told.includes(messageOf(cause)))
      lines.push(`  caused by: ${printable(hide(tell(cause)))}`);
    told += `\n${messageOf(cause)}`;
  }
  const { hint } = Object(error) as { hint?: unknown };
  return expected && typeof hint === "string"
    ? [...lines, `${paint.warning("hint:")} ${printable(hide(hint))}`]
    : lines;
}

/** Writes an error to stderr, without the secrets of `frames`. `path` is the command whose usage line follows a `UsageError`. */
export async function printError(
  grammar: Grammar,
  path: readonly CommandNode[],
  error: unknown,
  { stderr, env }: Pick<Io, "stderr" | "env">,
  frames: readonly Frame[] = [],
): Promise<void> {
  const paint = await paintFor(stderr, env, grammar.settings);
  const debug = !["", "0", undefined].includes(env["TAGLINE_DEBUG"]);
  const footer = error instanceof UsageError ? usageFooter(grammar, path, paint) : [];
  stderr.write(
    `${[...describe(error, debug, paint, hider(secretsOf(frames), SHORTEST_MATCH)), ...footer].join("\n")}\n`,
  );
}

export async function printWarning(
  grammar: Grammar,
  message: string,
  { stderr, env }: Pick<Io, "stderr" | "env">,
): Promise<void> {
  const paint = await paintFor(stderr, env, grammar.settings);
  stderr.write(`${paint.warning("warning:")} ${printable(message)}\n`);
}

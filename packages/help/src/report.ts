import {
  causesOf,
  CommandError,
  type CommandNode,
  DefinitionError,
  escaped,
  type Frame,
  type Grammar,
  type Io,
  labelOf,
  messageOf,
  printable,
  scopeOf,
  BUILTIN,
  UsageError,
} from "@tagline/core";
import { type Paint, paintFor } from "@tagline/terminal";
import { commandsText, renderUsage } from "./render.js";
import { hider, secretsOf, SHORTEST_MATCH } from "@tagline/terminal";
import { unstyled } from "@tagline/terminal";
import { invocationOf, usageLines } from "./usage.js";

function stackOf(error: unknown): string {
  const { stack } = Object(error) as { stack?: unknown };
  const message = messageOf(error);
  if (typeof stack !== "string") return message;
  return stack.includes(message) ? stack : `${message}\n${stack}`;
}

/** The usage line, the list of commands if there is one, and how to get help. */
function usageFooter(grammar: Grammar, path: readonly CommandNode[], commands: string, paint: Paint): string[] {
  const { settings } = grammar;
  const lines = ["", renderUsage(usageLines(grammar, path), paint), ...(commands ? ["", commands, ""] : [])];
  const help = grammar.builtinOptions.find(({ field }) => field === "help");
  const isReached = help && !path.at(-1)!.raw && scopeOf(grammar, path).longs.get(help.longs[0]!)?.depth === BUILTIN;
  if (!isReached) return commands ? lines.slice(0, -1) : lines;
  return [
    ...lines,
    `Try '${paint.literal(`${invocationOf(path, settings)} ${labelOf(help, settings)}`.trimStart())}'.`,
  ];
}

/** An error as the user should read it. Only a bug shows its stack, unless `TAGLINE_DEBUG` is set. */
function describe(
  error: unknown,
  debug: boolean,
  paint: Paint,
  hide: (text: string) => string,
  withHint: boolean,
): string[] {
  const expected = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  const tell = expected && !debug ? messageOf : stackOf;
  const label = error instanceof DefinitionError && !debug ? `${error.name}: ` : "";
  const lines = [`${paint.error("error:")} ${label}${printable(hide(tell(error)))}`];
  // What lies behind a usage error often repeats the user's text.
  const tame = error instanceof UsageError && !debug ? escaped : printable;
  let told = messageOf(error);
  for (const cause of causesOf(error).slice(1)) {
    // Many errors already quote their cause.
    const isTold = [messageOf(cause), escaped(messageOf(cause))].some((text) => told.includes(text));
    if (tell === stackOf || !isTold) lines.push(`  caused by: ${tame(hide(tell(cause)))}`);
    told += `\n${messageOf(cause)}`;
  }
  const { hint } = Object(error) as { hint?: unknown };
  return expected && withHint && typeof hint === "string"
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
  const isUsage = error instanceof UsageError;
  const commands = isUsage && error.kind === "missing-command" ? await commandsText(grammar, path, stderr, env) : "";
  // The list of commands says all that the hint would.
  const lines = describe(error, debug, paint, hider(secretsOf(frames), SHORTEST_MATCH), !commands);
  stderr.write(`${[...lines, ...(isUsage ? usageFooter(grammar, path, commands, paint) : [])].join("\n")}\n`);
}

export async function printWarning(
  grammar: Grammar,
  message: string,
  { stderr, env }: Pick<Io, "stderr" | "env">,
): Promise<void> {
  const paint = await paintFor(stderr, env, grammar.settings);
  stderr.write(`${paint.warning("warning:")} ${printable(unstyled(message))}\n`);
}
export { withBetterHint } from "./elsewhere.js";

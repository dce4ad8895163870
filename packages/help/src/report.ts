// Prints an error: its message, its causes and its hint, and after a usage error the usage line.
import {
  BUILTIN,
  causesOf,
  CommandError,
  type CommandNode,
  DefinitionError,
  escaped,
  type Grammar,
  type Io,
  labelOf,
  messageOf,
  scopeAt,
  type SecretSources,
  UsageError,
} from "@tagline/core";
import {
  createRunTranslator,
  createTranslator,
  NO_SECRETS,
  type Paint,
  paintFor,
  PLAIN,
  printableMessage,
  type Translator,
} from "@tagline/terminal";
import { renderUsage } from "./layout.js";
import { pageContext } from "./page-context.js";
import { commandsText } from "./render.js";
import { commandLineTo, usageLines } from "./usage.js";
import { rulerFor } from "./wrap.js";

interface Style {
  readonly paint: Paint;
  readonly translator: Translator;
  /** Whether `TAGLINE_DEBUG` asks for every stack. */
  readonly isDebug: boolean;
}

function isExpected(error: unknown): error is UsageError | CommandError | DefinitionError {
  return error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
}

function stackOf(error: unknown): string {
  const { stack } = Object(error) as { stack?: unknown };
  const message = messageOf(error);
  if (typeof stack !== "string") return message;
  return stack.includes(message) ? stack : `${message}\n${stack}`;
}

/** Masks secrets, and then escapes whatever could drive the terminal. */
function safe(text: string, { paint, translator }: Style): string {
  return printableMessage(text, paint !== PLAIN, translator.render);
}

/** The error and its causes. Only a bug shows its stack, unless `TAGLINE_DEBUG` is set. */
function errorLines(error: unknown, style: Style): string[] {
  const { paint, translator, isDebug } = style;
  const showsStack = isDebug || !isExpected(error);
  const describe = showsStack ? stackOf : messageOf;
  const name = error instanceof DefinitionError && !isDebug ? `${error.name}: ` : "";
  const lines = [`${paint.error(`${translator.text("label.error")}:`)} ${name}${safe(describe(error), style)}`];

  let shownSoFar = translator.render(messageOf(error));
  for (const cause of causesOf(error).slice(1)) {
    // Many errors already quote their cause.
    const message = translator.render(messageOf(cause));
    const isQuoted = shownSoFar.includes(message) || shownSoFar.includes(escaped(message));
    shownSoFar += `\n${message}`;
    if (isQuoted && !showsStack) continue;
    // The cause of a usage error often repeats the user's text, which must stay on one line.
    const text = error instanceof UsageError && !isDebug ? escaped(message) : safe(describe(cause), style);
    lines.push(`  ${translator.text("label.cause")}: ${text}`);
  }
  return lines;
}

function hintLines(error: unknown, style: Style): string[] {
  const { hint } = Object(error) as { hint?: unknown };
  if (!isExpected(error) || typeof hint !== "string") return [];
  return [`${style.paint.warning(`${style.translator.text("label.hint")}:`)} ${safe(hint, style)}`];
}

/** The line that says how to get a command's help, if `--help` would work there. */
function helpAdvice(grammar: Grammar, path: readonly CommandNode[], { paint, translator }: Style): string | undefined {
  const { settings } = grammar;
  const help = grammar.builtinOptions.find(({ field }) => field === "help");
  if (!help || path.at(-1)!.raw || scopeAt(grammar, path).longs.get(help.longs[0]!)?.depth !== BUILTIN)
    return undefined;
  const command = `${commandLineTo(pageContext(grammar, translator), path)} ${labelOf(help, settings)}`.trimStart();
  return translator.text("advice.help", { command: paint.literal(command) });
}

/** Writes an error to stderr. `path` leads to the command whose usage line follows a `UsageError`. */
export async function printError(
  grammar: Grammar,
  path: readonly CommandNode[],
  error: unknown,
  { stderr, env }: Pick<Io, "stderr" | "env">,
  secrets: SecretSources = NO_SECRETS,
): Promise<void> {
  const style = {
    paint: paintFor(stderr, env, grammar.settings),
    translator: createRunTranslator(grammar.settings, env, secrets),
    isDebug: !["", "0", undefined].includes(env["TAGLINE_DEBUG"]),
  };
  const isUsage = error instanceof UsageError;
  const commands = isUsage && error.kind === "missing-command" ? await commandsText(grammar, path, stderr, env) : "";
  const lines = errorLines(error, style);
  // The list of commands says all that the hint would.
  if (!commands) lines.push(...hintLines(error, style));
  if (isUsage) {
    // The rest has no text of the user's, so a secret that happens to be a word of it is not masked there.
    const translator = createTranslator(grammar.settings, env);
    const advice = helpAdvice(grammar, path, { ...style, translator });
    const usage = usageLines(pageContext(grammar, translator), path);
    const ruler = await rulerFor(translator.text("heading.usage"));
    lines.push("", renderUsage(usage, { paint: style.paint, translator, ruler }));
    if (commands) lines.push("", commands);
    if (commands && advice) lines.push("");
    if (advice) lines.push(advice);
  }
  stderr.write(`${lines.join("\n")}\n`);
}

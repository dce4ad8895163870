import {
  type CommandNode,
  type Grammar,
  type Io,
  labelOf,
  loadDefaultChain,
  type Output,
  scopeAt,
  type Topic,
} from "@tagline/core";
import { type Layout, proseLines, renderPage, renderSections } from "./layout.js";
import { commandSections, type ExtraCommand, pageOf, topicsOf } from "./page.js";
import { type Paint, paintFor, PLAIN } from "@tagline/terminal";
import { invocationOf } from "./usage.js";
import { rulerFor } from "./wrap.js";

export { renderUsage } from "./layout.js";

const DEFAULT_WIDTH = 80;
/** Longer lines are hard to read, however wide the terminal. */
const GREATEST_WIDTH = 120;

type Terminal = Pick<Io, "stdout" | "env">;

/** A terminal that does not know its size reports 0 columns. */
function widthOf(stream: Output, env: Io["env"]): number {
  const columns = stream.columns || Math.max(Math.floor(Number(env["COLUMNS"])), 0) || DEFAULT_WIDTH;
  return Math.min(columns, GREATEST_WIDTH);
}

/** A layout that can measure every text in `content`. */
async function layoutFor(content: unknown, width: number, paint: Paint): Promise<Layout> {
  const sample = JSON.stringify(content, (key, value: unknown) => (key === "subject" ? undefined : value));
  return { width, paint, ruler: await rulerFor(sample) };
}

/** Loads the commands that run when none is named, whose options help lists too. */
async function loadDefaults(node: CommandNode): Promise<void> {
  try {
    await loadDefaultChain(node);
  } catch {
    // The other commands still deserve their help. The broken one reports its error when it is chosen.
  }
}

/** The closing lines, which say how to get the help of a listed command or topic. */
function adviceFor(grammar: Grammar, path: readonly CommandNode[], paint: Paint): string[] {
  const { settings, builtinCommands } = grammar;
  const child = path.at(-1)!.commands.find(({ hidden }) => !hidden);
  const helpCommand = builtinCommands.find(({ name }) => name === "help");
  const helpOption = grammar.builtinOptions.find(({ field }) => field === "help");
  const { longs, shorts } = scopeAt(grammar, path);
  const meant = helpOption && (longs.get(helpOption.longs[0] ?? "") ?? shorts.get(helpOption.shorts[0] ?? ""))?.option;
  const run = (line: string, subject: string): string => `Run '${paint.literal(line.trim())}' for more on ${subject}.`;
  const advice: string[] = [];
  if (child && meant && meant === helpOption) {
    const start = invocationOf([...path, { ...child, name: "<COMMAND>" }], settings);
    advice.push(run(`${start} ${labelOf(meant, settings)}`, "a command"));
  }
  if (helpCommand && path.length === 1 && topicsOf(grammar).length)
    advice.push(run(`${invocationOf(path, settings)} help <TOPIC>`, "a topic"));
  return advice;
}

/** The help of the last command on a path of loaded nodes. */
export async function renderHelp(
  grammar: Grammar,
  path: readonly CommandNode[],
  width = DEFAULT_WIDTH,
  paint = PLAIN,
  extras: readonly ExtraCommand[] = [],
): Promise<string> {
  await loadDefaults(path.at(-1)!);
  const page = pageOf(grammar, path, { brief: true, extras });
  return renderPage(page, adviceFor(grammar, path, paint), await layoutFor(page, width, paint));
}

/** The same in the width and colours of stdout. The root's help also lists `extraCommands`. */
export async function helpText(
  grammar: Grammar,
  path: readonly CommandNode[],
  { stdout, env }: Terminal,
  extraCommands?: readonly ExtraCommand[],
): Promise<string> {
  return renderHelp(grammar, path, widthOf(stdout, env), paintFor(stdout, env, grammar.settings), extraCommands);
}

/** A topic's page, in the width and colours of stdout. */
export async function topicText(grammar: Grammar, topic: Topic, { stdout, env }: Terminal): Promise<string> {
  const layout = await layoutFor(topic, widthOf(stdout, env), paintFor(stdout, env, grammar.settings));
  const parts = [topic.description, topic.text].map((text) => proseLines(text, layout).join("\n"));
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

/** Only the lists of a command's children, laid out for `stream`, with no final line break. Empty if it has none. */
export async function commandsText(
  grammar: Grammar,
  path: readonly CommandNode[],
  stream: Output,
  env: Io["env"],
): Promise<string> {
  const sections = commandSections(grammar, path);
  const layout = await layoutFor(sections, widthOf(stream, env), paintFor(stream, env, grammar.settings));
  return renderSections(sections, layout).join("\n\n");
}

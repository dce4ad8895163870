// Help as text, in a stream's width and colours and in the user's language.
import {
  type CommandNode,
  DefinitionError,
  type Grammar,
  type HelpPage,
  type Io,
  labelOf,
  type ListedCommand,
  loadDefaultChain,
  type Output,
  scopeAt,
  type Topic,
} from "@tagline/core";
import { createTranslator, type Paint, paintFor, PLAIN } from "@tagline/terminal";
import { commandSections, topicsOf } from "./command-sections.js";
import { type Layout, proseLines, renderPage, renderSections } from "./layout.js";
import { pageOf } from "./page.js";
import { type PageContext, pageContext } from "./page-context.js";
import { commandLineTo, placeholder } from "./usage.js";
import { rulerFor } from "./wrap.js";

const DEFAULT_WIDTH = 80;
/** Longer lines are hard to read, however wide the terminal. */
const GREATEST_WIDTH = 120;

/** Where a page goes. */
type Target = Omit<Layout, "ruler">;

/** A terminal that does not know its size reports 0 columns. */
function streamWidth(stream: Output, env: Io["env"]): number {
  const columns = stream.columns || Math.max(Math.floor(Number(env["COLUMNS"])), 0) || DEFAULT_WIDTH;
  return Math.min(columns, GREATEST_WIDTH);
}

function targetFor({ settings }: Grammar, stream: Output, env: Io["env"]): Target {
  const translator = createTranslator(settings, env);
  return { width: streamWidth(stream, env), paint: paintFor(stream, env, settings), translator };
}

/** A layout that can measure every text in `content`. */
async function layoutFor(content: unknown, target: Target): Promise<Layout> {
  const text = JSON.stringify(content, (key, value: unknown) => (key === "subject" ? undefined : value));
  return { ...target, ruler: await rulerFor(text + target.translator.text("heading.usage")) };
}

/** The closing lines, which say how to get the help of a listed command or topic. */
function adviceFor(context: PageContext, path: readonly CommandNode[], paint: Paint): string[] {
  const { grammar, settings, translator } = context;
  const advice: string[] = [];
  const literal = (line: string): string => paint.literal(line.trim());

  const child = path.at(-1)!.commands.find(({ hidden }) => !hidden);
  const help = grammar.builtinOptions.find(({ field }) => field === "help");
  const { longs, shorts } = scopeAt(grammar, path);
  const binding = help && (longs.get(help.longs[0] ?? "") ?? shorts.get(help.shorts[0] ?? ""));
  if (child && help && binding?.option === help) {
    const start = commandLineTo(context, [...path, { ...child, name: `<${placeholder(context, "COMMAND")}>` }]);
    advice.push(translator.text("advice.command", { command: literal(`${start} ${labelOf(help, settings)}`) }));
  }

  const hasHelpCommand = grammar.builtinCommands.some(({ name }) => name === "help");
  if (hasHelpCommand && path.length === 1 && topicsOf(grammar).length) {
    const command = literal(`${commandLineTo(context, path)} help <${placeholder(context, "TOPIC")}>`);
    advice.push(translator.text("advice.topic", { command }));
  }
  return advice;
}

/** Passes a page through the `layoutHelp` setting, which returns a page or the finished text. */
async function customize({ settings }: Grammar, page: HelpPage): Promise<HelpPage | string> {
  if (!settings.layoutHelp) return page;
  const result = await settings.layoutHelp(page);
  if (typeof result === "string") return result.endsWith("\n") ? result : `${result}\n`;
  if (Array.isArray((result as Partial<HelpPage> | undefined)?.sections)) return { ...page, ...result };
  throw new DefinitionError("settings.layoutHelp: it must return a page, as in { ...page, sections }, or the text");
}

async function render(
  grammar: Grammar,
  path: readonly CommandNode[],
  target: Target,
  listedCommands: readonly ListedCommand[],
): Promise<string> {
  const { translator, paint } = target;
  // Help lists the options of the default commands too. One that is broken reports its error when it is chosen.
  await loadDefaultChain(path.at(-1)!).catch(() => undefined);
  const standard = pageOf(grammar, path, { brief: true, listedCommands, translator });
  const advice = adviceFor(pageContext(grammar, translator), path, paint);
  const page = await customize(grammar, { ...standard, advice });
  return typeof page === "string" ? page : renderPage(page, await layoutFor(page, target));
}

/** The help of the last command on a path of loaded nodes, 80 columns wide and without colour. */
export function plainHelpText(grammar: Grammar, path: readonly CommandNode[], env: Io["env"]): Promise<string> {
  const translator = createTranslator(grammar.settings, env);
  return render(grammar, path, { width: DEFAULT_WIDTH, paint: PLAIN, translator }, []);
}

/** The same in the width and colours of stdout. The root's help also has `listedCommands`. */
export function helpText(
  grammar: Grammar,
  path: readonly CommandNode[],
  { stdout, env }: Pick<Io, "stdout" | "env">,
  listedCommands: readonly ListedCommand[] = [],
): Promise<string> {
  return render(grammar, path, targetFor(grammar, stdout, env), listedCommands);
}

/** A topic's page, in the width and colours of stdout. */
export async function topicText(
  grammar: Grammar,
  topic: Topic,
  { stdout, env }: Pick<Io, "stdout" | "env">,
): Promise<string> {
  const layout = await layoutFor(topic, targetFor(grammar, stdout, env));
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
  const target = targetFor(grammar, stream, env);
  const sections = commandSections(pageContext(grammar, target.translator), path);
  return renderSections(sections, await layoutFor(sections, target)).join("\n\n");
}

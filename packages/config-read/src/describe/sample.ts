// A config file to start from, for `--sample-config` and `config edit`.
import {
  alternativeLists,
  choiceTexts,
  type CommandNode,
  CONFIG_FORMATS,
  didYouMean,
  isNamed,
  leadingMember,
  message,
  type OptionNode,
  type OptionOccurrence,
  printable,
  problem,
  requiredMembers,
  type Scan,
  type Settings,
  TYPES,
} from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { formatForExtension, formatForPath, type FormatName } from "../formats/table.js";
import { configSettings } from "../places.js";
import { shownDefault } from "./literal.js";
import { outline, type Section } from "./outline.js";
import { type Syntax, SYNTAX } from "./sample-syntax.js";

function settingLines(key: string, option: OptionNode, { setting, settingMark }: Syntax): string[] {
  const { shape, type, valueName, choices } = option;
  const empty = { list: [], map: new Map(), counter: 0, single: type === TYPES.boolean ? false : undefined }[shape];
  const placeholder = `<${printable(choices && shape !== "map" ? choiceTexts(option).join("|") : valueName)}>`;
  const value = option.default === undefined ? empty : shownDefault(option);
  return setting(key, value, placeholder.replace(/\s/g, " "), option).map((line) => `${settingMark} ${line}`);
}

/** What using an option of a group's alternatives takes, and what it rules out. `siblings` are its command's options. */
function describeAlternatives(option: OptionNode, siblings: readonly OptionNode[], messages: Translator): string[] {
  const texts: string[] = [];
  function note(key: "note.required.one-of" | "note.not-with" | "note.needs", options: readonly OptionNode[]): void {
    const names = options.flatMap(({ configKey }) => configKey ?? []);
    if (names.length) texts.push(messages.text(key, { names, hasMore: false }));
  }

  for (const list of alternativeLists(siblings)) {
    const own = list.classes.find((members) => members.includes(option));
    if (!own) continue;
    const otherClasses = list.classes.filter((members) => members !== own);
    const leaders = otherClasses.flatMap((members) => leadingMember(list, members) ?? []);
    const needed = requiredMembers(list, own).filter((member) => member !== option);
    if (list.required && leadingMember(list, own) === option) note("note.required.one-of", leaders);
    note("note.not-with", leaders);
    note("note.needs", needed);
  }
  return texts;
}

function describeOption(option: OptionNode, siblings: readonly OptionNode[], messages: Translator): string[] {
  const { description, choices, least, defaultMask } = option;
  const texts = description ? [messages.description(description)] : [];
  if (choices) texts.push(messages.text("note.choices", { choices: choiceTexts(option) }));
  if (defaultMask !== undefined && defaultMask !== "-") {
    texts.push(messages.text("note.default", { value: defaultMask }));
  }
  if (least > 0 && !option.alternatives) texts.push(messages.text("note.required"));
  return [...texts, ...describeAlternatives(option, siblings, messages)];
}

function prose(texts: readonly string[], { proseMark }: Syntax): string[] {
  return texts.flatMap((text) => text.split(/\r\n?|\n/)).map((line) => `${proseMark} ${printable(line)}`.trimEnd());
}

/** `owner` is the command whose section this is, or is in. */
function sectionLines(
  section: Section,
  owner: CommandNode,
  path: readonly string[],
  syntax: Syntax,
  messages: Translator,
): string[] {
  const own: string[] = [];
  let title: string | undefined;
  for (const [key, option] of section.options) {
    if (option.title && option.title !== title) own.push(...prose([`--- ${option.title} ---`], syntax), "");
    title = option.title;
    own.push(
      ...prose(describeOption(option, owner.options, messages), syntax),
      ...settingLines(key, option, syntax),
      "",
    );
  }
  const inner = [...section.sections].flatMap(([name, each]) =>
    sectionLines(each, each.command ?? owner, [...path, name], syntax, messages),
  );
  if (!path.length) return syntax.section(path, own, inner);
  if (!own.length && !inner.length) return [];
  const description = section.command?.description;
  const heading = description ? prose([messages.description(description)], syntax) : [];
  return [...heading, ...syntax.section(path, own, inner)];
}

/** A file with every setting commented out, so that it changes nothing until it is edited. */
export async function sampleFile(
  root: CommandNode,
  format: FormatName,
  messages: Translator,
  isWanted: (option: OptionNode) => boolean = () => true,
): Promise<string> {
  const syntax = SYNTAX[format];
  const top = await outline(root, (node) => !node.hidden && !node.deprecated && ("commands" in node || isWanted(node)));
  const advice = messages.text("label.config-sample", { name: root.name, mark: syntax.settingMark });
  const lines = [...prose([advice], syntax), "", ...sectionLines(top, root, [], syntax, messages)];
  return `${lines.join("\n").trimEnd()}\n`;
}

/** Unlike other optional values, the format of `--sample-config` may also be the next argument. */
function typedFormat(argv: readonly string[], scan: Scan, option: OptionOccurrence): string | undefined {
  if (option.text !== undefined) return option.text;
  const next = argv[argv.lastIndexOf(option.name) + 1];
  if (next === undefined || formatForExtension(next)) return next;
  const isSomethingElse = next.startsWith("-") || scan.path.some(({ node }) => isNamed(node, next));
  return isSomethingElse ? undefined : next;
}

/** The format that `--sample-config` asks for. Throws a `Problem`. */
export function sampleFormat(
  settings: Settings,
  argv: readonly string[],
  scan: Scan,
  option: OptionOccurrence,
): FormatName {
  const typed = typedFormat(argv, scan, option);
  if (typed === undefined) {
    if (scan.problem) throw scan.problem;
    return configSettings(settings).paths?.map(formatForPath).findLast(Boolean) ?? "toml";
  }
  const format = formatForExtension(typed);
  if (format) return format;
  const reason = message("invalid-choice", { value: { quoted: typed }, name: option.name, choices: CONFIG_FORMATS });
  throw problem(reason, { hint: didYouMean(typed, CONFIG_FORMATS) });
}

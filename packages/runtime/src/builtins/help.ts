// `--help`, `--version`, and the tag `helpIfEmpty`.
import {
  type CommandNode,
  findChild,
  type Grammar,
  lastCommand,
  loadDefaultChain,
  pathNodes,
  type Scan,
  VERSION_TEXT,
  versionOf,
} from "@tagline/core";
import { loadTranslator } from "../messages.js";
import { hasHook, listCommands, reviseHelp, versionText } from "../plugin-hooks.js";
import { ensurePluginOptions } from "../plugin-options.js";
import type { Invocation } from "../state.js";
import { findBuiltinOption } from "./nodes.js";

/** Prints the help of the last command on a path, or this text in its place, through the plugins' `help` hooks. */
export async function printHelp(invocation: Invocation, path: readonly CommandNode[], text?: string): Promise<number> {
  const { grammar, io } = invocation.run;
  if (hasHook(invocation, "help") || hasHook(invocation, "listCommands")) await ensurePluginOptions(invocation);
  let page = text;
  if (page === undefined) {
    const listed = path.length === 1 ? await listCommands(invocation) : [];
    const { helpText } = await import("@tagline/help");
    page = await helpText(grammar, path, io, listed);
  }
  io.stdout.write(await reviseHelp(invocation, page, path));
  return 0;
}

function formatVersion({ root, settings }: Grammar, version: string): string {
  const { format } = settings.builtins?.version || {};
  if (!format) return `${root.name} ${version}\n`;
  const text = String(format(version, root.name));
  return text.endsWith("\n") ? text : `${text}\n`;
}

async function printVersion(invocation: Invocation): Promise<number> {
  const { grammar, io } = invocation.run;
  const version = String(await versionOf(grammar.settings));
  if (hasHook(invocation, VERSION_TEXT)) await ensurePluginOptions(invocation);
  io.stdout.write((await versionText(invocation, version)) ?? formatVersion(grammar, version));
  return 0;
}

/** The name in `tool help NAME` or `tool --help NAME`, if the program has no such command or topic. */
function findUnknownHelpSubject(grammar: Grammar, scan: Scan): string | undefined {
  if (findBuiltinOption(scan, "help")) {
    return scan.unknownCommandIndex === undefined ? undefined : scan.argv[scan.unknownCommandIndex];
  }
  const { node, args } = lastCommand(scan);
  const name = args[0]?.text;
  if (name === undefined || node.name !== "help" || !grammar.builtinCommands.includes(node)) return undefined;
  const isKnown = findChild(grammar, grammar.root, name) || Object.hasOwn(grammar.settings.topics ?? {}, name);
  return isKnown ? undefined : name;
}

/**
 * Points to the help of a command that a plugin lists, such as an external one. It is not run with `--help`, because a
 * script that ignores its arguments would do its real work.
 */
async function answerListedCommand(invocation: Invocation, name: string): Promise<number | undefined> {
  if (!hasHook(invocation, "listCommands")) return undefined;
  await ensurePluginOptions(invocation);
  const listed = (await listCommands(invocation)).find((command) => command.name === name);
  if (!listed) return undefined;
  const { root } = invocation.run.grammar;
  const translator = await loadTranslator(invocation.run);
  const command = root.unnamed ? `${name} --help` : `${root.name} ${name} --help`;
  const paragraphs = [
    translator.text("advice.listed-command", { name: { oneLine: name }, command: { oneLine: command } }),
  ];
  if (listed.description) paragraphs.unshift(translator.render({ oneLine: listed.description }));
  return printHelp(invocation, [root], `${paragraphs.join("\n\n")}\n`);
}

export async function answerHelpOptions(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const subject = findUnknownHelpSubject(invocation.run.grammar, scan);
  const exitCode = subject === undefined ? undefined : await answerListedCommand(invocation, subject);
  if (exitCode !== undefined) return exitCode;
  if (findBuiltinOption(scan, "help")) {
    // The help of some other command would pass for that of the one that was mistyped.
    if (scan.problem?.kind === "unknown-command") return undefined;
    return printHelp(invocation, pathNodes(scan).slice(0, scan.namedDepth + 1));
  }
  return findBuiltinOption(scan, "version") && printVersion(invocation);
}

/** Prints help if nothing follows a command's name, and it or a default command below it has `helpIfEmpty`. */
export async function answerEmptyLine(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const endsWithName = scan.roles.length === 0 || scan.roles.at(-1) === "command";
  if (!endsWithName || scan.problem) return undefined;
  const named = pathNodes(scan).slice(0, scan.namedDepth + 1);
  if (named.at(-1)!.helpIfEmpty) return printHelp(invocation, named);
  const defaults = await loadDefaultChain(named.at(-1)!);
  // A command's help also shows the arguments and options of its default commands.
  return defaults.some((node) => node.helpIfEmpty) ? printHelp(invocation, named) : undefined;
}
